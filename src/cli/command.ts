import type { Command } from 'commander';

/** Gives a subcommand its arguments, flags, examples and action. */
export type DefineCommand = (command: Command) => void;

const examplesByCommand = new Map<Command, readonly string[]>();

/** Gives a command the examples that its help begins with. */
export function addExamples(command: Command, examples: readonly string[]): void {
  examplesByCommand.set(command, examples);
}

/** The examples that a command was given. */
export function examplesOf(command: Command): readonly string[] {
  return examplesByCommand.get(command) ?? [];
}
