import { type MatchTest, matchesByCase, matchesByReference } from '../../../model/alignment/match-columns.js';
import { isGap, upperCode } from '../../../model/alignment/symbols.js';
import type { Sheet } from '../../kit/alignment/write/target.js';
import type { WriteContext } from '../../writer.js';
import { countMatches } from './insertions.js';

const [DASH, DOT, A, Z, TO_LOWER_CASE] = [45, 46, 65, 90, 32];

/** Spells the rows as A2M does, and returns which columns are matches: by the RF line, else by letter case, else all. */
export function markColumns({ alignment, rows, width }: Sheet, { warn }: WriteContext): MatchTest {
  const hasLowerCase = rows.some(({ text }) => /[a-z]/.test(text));
  const told =
    matchesByReference(alignment) ?? (hasLowerCase ? matchesByCase(rows.map(({ text }) => text)) : undefined);
  if (!told && hasLowerCase) {
    const change = 'lower case would be read as insertions, so the rows are written in upper case';
    warn(
      'CASE_LOST',
      `${change}. --match-columns first makes insertions of the first row's gaps, and --to fasta keeps the case`,
    );
  }
  const matches = Uint8Array.from({ length: width }, (_, index) => Number(told?.(index) ?? true));
  const count = matches.reduce((sum, match) => sum + match, 0);
  const bytes = Buffer.allocUnsafe(width);
  for (const row of rows) {
    bytes.write(row.text, 'latin1');
    for (let index = 0; index < width; index++) {
      const code = bytes[index] as number;
      bytes[index] = matches[index] === 1 ? asMatch(code) : asInsertion(code);
    }
    row.text = bytes.toString('latin1');
    if (countMatches(row.text) === count) continue;
    warn('SYMBOLS_LOST', 'only letters can be insertions, so other symbols in those columns are written as x');
    row.text = row.text.replace(/[^A-Za-z.-]/g, (symbol, index: number) => (matches[index] === 1 ? symbol : 'x'));
  }
  return (index) => matches[index] === 1;
}

function asMatch(code: number): number {
  return isGap(code) ? DASH : upperCode(code);
}

function asInsertion(code: number): number {
  if (isGap(code)) return DOT;
  return code >= A && code <= Z ? code + TO_LOWER_CASE : code;
}
