import type { Command } from 'commander';
import { OptionError } from '../model/errors.js';

/** Flags of the search programs and of other converters, with ours that do their job. */
const OURS: [foreign: RegExp, flags: string[]][] = [
  [/^(?:e|e-?value)$/, ['--max-evalue']],
  [/^(?:f|format)$/, ['--to', '--from']],
  [/^(?:outfmt|out(?:put)?-?format|format-output)$/, ['--to', '--fields']],
  [/^(?:infmt|in(?:put)?-?format)$/, ['--from', '--input-fields']],
  [/^out(?:file)?$/, ['--output']],
  [/^(?:id|identity|pident|perc-identity|min-seq-id)$/, ['--min-identity']],
  [/^(?:coverage|query-cover|qcov-hsp-perc)$/, ['--min-coverage']],
  [/^(?:bits|bitscore)$/, ['--min-bits']],
  [/^max-target-seqs$/, ['--top']],
  [/^(?:cpu|num-threads)$/, ['--threads']],
];

/** What other programs put before the name of an input. */
const INPUT = /^(?:i|in|input|infile|file)$/;

/** The complaint about another program's flag, if the command has flags for the same job. */
export function foreignFlagMessage(typed: string, command: Command | undefined): string | undefined {
  const name = typed.replace(/^-+/, '').replaceAll('_', '-').toLowerCase();
  if (INPUT.test(name) && command?.registeredArguments.length)
    return `unknown option '${typed}'. Name the input without a flag: alignstream ${command.name()} FILE`;
  const ours = OURS.find(([foreign]) => foreign.test(name))?.[1] ?? [`--${name}`];
  const offered = ours.filter((flag) => command?.options.some(({ long }) => long === flag));
  return offered.length === 0 ? undefined : `unknown option '${typed}'. Did you mean ${offered.join(' or ')}?`;
}

/** BLAST's flags have one dash. So `-outfmt` would pass for `-o` with a file named `utfmt`, and `-query` for `-q -uery`. */
export function refuseLongFlagsWithOneDash(words: readonly string[], command: Command | undefined): void {
  for (const word of words) {
    if (word === '--') return;
    const typed = /^-(?:out|q)[\w-]*(?==|$)/.exec(word)?.[0];
    const message = typed && foreignFlagMessage(typed, command);
    if (message) throw new OptionError(message);
  }
}
