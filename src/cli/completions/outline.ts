import type { Command, Option } from 'commander';
import { formatsThat, nameList } from '../../formats/lookup.js';

/** What a shell needs to know of a flag. */
export interface FlagOutline {
  names: string[];
  description: string;
  /** What help calls its value, if it takes one. */
  value: string | undefined;
  /** The words that the value can be, if they are few. */
  choices: string[];
}

/** What a shell needs to know of a subcommand. */
export interface CommandOutline {
  name: string;
  description: string;
  flags: FlagOutline[];
  /** The words that its argument can be. Without any, it takes files. */
  choices: string[];
}

/** The subcommands and their flags, as help shows them. */
export function outlineOf(program: Command): CommandOutline[] {
  return program.commands.map((command) => ({
    name: command.name(),
    description: command.description(),
    flags: command.createHelp().visibleOptions(command).map(flagOutline),
    choices: command.registeredArguments.flatMap(({ argChoices }) => argChoices ?? []),
  }));
}

function flagOutline({ short, long, flags, description, argChoices }: Option): FlagOutline {
  const value = /<(.*)>/.exec(flags)?.[1];
  return {
    names: [short, long].filter((name) => name !== undefined),
    description,
    value,
    choices: argChoices ?? choicesOf(long, value),
  };
}

function choicesOf(flag: string | undefined, value = ''): string[] {
  if (flag === '--from') return nameList(formatsThat('read'));
  if (flag === '--to') return nameList(formatsThat('write'));
  // Capitals stand for a value of the user's own, as in N|last.
  return value.split('|').filter((word) => /^[a-z]/.test(word));
}
