import type { Command } from 'commander';
import { OptionError } from '../model/errors.js';

/** Flags of the search programs and of other converters, with ours that do their job. */
const OURS: [foreign: RegExp, flags: string[]][] = [
  [/^(?:e|e-?value)$/, ['--max-evalue']],
  [/^(?:f|format)$/, ['--to', '--from']],
  [/^(?:outfmt|out(?:put)?-?format|format-output)$/, ['--to', '--fields']],
  [/^(?:infmt|in(?:put)?-?format)$/, ['--from', '--input-fields']],
  [/^out$/, ['--output']],
  [/^(?:id|identity|pident|perc-identity|min-seq-id)$/, ['--min-identity']],
  [/^(?:coverage|query-cover)$/, ['--min-coverage']],
  [/^(?:bits|bitscore)$/, ['--min-bits']],
  [/^max-target-seqs$/, ['--top']],
  [/^(?:cpu|num-threads)$/, ['--threads']],
];

/** The complaint about another program's flag, if the command has flags for the same job. */
export function foreignFlagMessage(typed: string, command: Command | undefined): string | undefined {
  const name = typed.replace(/^-+/, '').replaceAll('_', '-').toLowerCase();
  const ours = OURS.find(([foreign]) => foreign.test(name))?.[1] ?? [];
  const offered = ours.filter((flag) => command?.options.some(({ long }) => long === flag));
  return offered.length === 0 ? undefined : `unknown option '${typed}'. Did you mean ${offered.join(' or ')}?`;
}

/** BLAST's `-out` and `-outfmt` would pass for `-o` with a file named `ut` or `utfmt`. */
export function refuseBlastOutputFlags(words: readonly string[], command: Command | undefined): void {
  for (const word of words) {
    if (word === '--') return;
    const message = (word === '-out' || word === '-outfmt') && foreignFlagMessage(word, command);
    if (message) throw new OptionError(message);
  }
}
