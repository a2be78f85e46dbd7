import type { Command } from 'commander';

/** Gives a subcommand its arguments, flags, examples and action. */
export type DefineCommand = (command: Command) => void;

/** Ends a command's help with examples. */
export function addExamples(command: Command, examples: readonly string[]): void {
  command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}
