// NEXUS and MEGA files declare the symbols of their rows, in settings of the same form.

import { showMatches } from '../../../../model/alignment/match-chars.js';
import type { Alphabet, SequenceRecord } from '../../../../model/alignment/records.js';
import { GAPS, MISSING } from '../../../../model/alignment/symbols.js';

const SETTING = /([^\s=,]+)(?:\s*=\s*(?:"([^"]*)"|(\S[^\s,]*)))?/g;
/** A gap that is declared as missing stays the gap that it shows. */
const UNDERSTOOD_AS_MISSING = /^[-.~?]$/;
/** Among residues, `N` and `X` mean the same in any format. */
const UNKNOWN_RESIDUE = /^[NX]$/i;

/** The symbols that a file declares. */
interface DeclaredSymbols {
  gap?: string;
  missing?: string;
  /** Stands for the symbol of the first row. */
  match?: string;
  /** A letter stands for its other case too, unless that is declared as something else. */
  ignoresCase?: boolean;
  /** The symbols are the states of discrete characters, so no letter says by itself that it is unknown. */
  isDiscrete?: boolean;
}

/** The settings of a command such as `datatype=DNA gap = - interleave`, by their keys in lower case. */
export function parseSettings(text: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const [, key = '', quoted, plain] of text.matchAll(SETTING))
    settings.set(key.toLowerCase(), quoted ?? plain ?? '');
  return settings;
}

/** The alphabet that a `datatype` states, if it states one. */
export function alphabetOf(datatype: string | undefined): Alphabet | undefined {
  const name = datatype?.toLowerCase();
  return name === 'dna' || name === 'rna' || name === 'protein' ? name : undefined;
}

/** Rewrites rows so that they mean the same without the file's declarations. */
export function resolveSymbols(rows: readonly SequenceRecord[], declared: DeclaredSymbols): void {
  const { gap, missing, match, ignoresCase, isDiscrete } = declared;
  const spellings = (symbol: string): string[] => {
    const other = symbol === symbol.toUpperCase() ? symbol.toLowerCase() : symbol.toUpperCase();
    return ignoresCase && ![gap, missing, match].includes(other) ? [symbol, other] : [symbol];
  };
  const reference = rows[0]?.sequence ?? '';
  const matches = match && match !== gap && match !== missing ? spellings(match) : [];
  const isUnderstood = (symbol: string): boolean =>
    UNDERSTOOD_AS_MISSING.test(symbol) || (!isDiscrete && UNKNOWN_RESIDUE.test(symbol));
  const unknowns = missing && !isUnderstood(missing) ? spellings(missing) : [];
  const gaps = gap && !GAPS.includes(gap) ? spellings(gap) : [];
  for (const row of rows) {
    for (const symbol of matches) row.sequence = showMatches(row.sequence, reference, symbol);
    for (const symbol of unknowns) row.sequence = row.sequence.replaceAll(symbol, MISSING);
    for (const symbol of gaps) row.sequence = row.sequence.replaceAll(symbol, '-');
  }
}
