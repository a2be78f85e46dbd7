import type { Command } from 'commander';
import { parseOption } from '../streams/options/check.js';
import type { OptionDefinition, OptionGroup } from '../streams/options/definition.js';
import { flagOf, OPTIONS } from '../streams/options/definitions.js';
import type { ConvertOptions } from '../streams/options/types.js';

/** The flags that every command which reads files has, besides the library's options. */
export interface CommonFlags {
  output?: string;
  quiet?: boolean;
  logFormat?: 'text' | 'json';
}

const HEADINGS: Record<OptionGroup, string> = {
  input: 'Input:',
  filter: 'Filters for search reports:',
  edit: 'Edits of alignments, made in this order:',
  output: 'Output:',
  layout: 'Layout of the output:',
  run: 'Threads, shards and limits:',
};

/** Every command can meet a limit, and its message names the flag that raises it. */
const LIMITS: (keyof ConvertOptions)[] = ['maxLineLength', 'maxRecordSize', 'maxInputSize', 'maxDepth'];

/** Adds the files, the common flags, and the flags of the library's options in these groups or of these names. */
export function addFlags(command: Command, wanted: readonly (OptionGroup | keyof ConvertOptions)[]): void {
  command.argument('[FILE...]', 'Input files, plain or compressed; none, or -, is standard input');
  addRunFlags(command, wanted);
}

/** As `addFlags`, for a command that names its own arguments. */
export function addRunFlags(command: Command, wanted: readonly (OptionGroup | keyof ConvertOptions)[]): void {
  command.option('-o, --output <FILE>', 'Write to a file, which is replaced only on success');
  addMessageFlags(command);
  addOptionFlags(command, wanted);
}

/** Adds the flags that say how warnings and progress are shown. */
export function addMessageFlags(command: Command): void {
  command.option('-q, --quiet', 'Show no progress or warnings');
  command.addOption(
    command.createOption('--log-format <FORMAT>', 'How messages are written').choices(['text', 'json']),
  );
}

/** Adds the flags of the library's options in these groups or of these names, and those of the limits. */
export function addOptionFlags(command: Command, wanted: readonly (OptionGroup | keyof ConvertOptions)[]): void {
  for (const definition of OPTIONS) {
    if (![...wanted, ...LIMITS].some((key) => key === definition.group || key === definition.name)) continue;
    const option = command
      .createOption(usageOf(definition), definition.description)
      .helpGroup(HEADINGS[definition.group]);
    if (definition.type !== 'boolean') option.argParser((text) => parseOption(definition, text));
    command.addOption(option);
  }
}

/** A flag with its value, as help shows it. */
export function usageOf(option: OptionDefinition): string {
  if (option.type === 'boolean') return flagOf(option);
  return `${flagOf(option)} <${option.choices?.join('|') ?? option.value ?? 'N'}>`;
}

/** The library's options among a command's flags. */
export function libraryOptions(flags: object): ConvertOptions {
  return Object.fromEntries(Object.entries(flags).filter(([name]) => OPTIONS.some((option) => option.name === name)));
}
