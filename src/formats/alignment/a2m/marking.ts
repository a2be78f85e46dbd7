import { type MatchTest, matchesByCase, matchesByReference } from '../../../model/alignment/match-columns.js';
import { isGap, upperCode } from '../../../model/alignment/symbols.js';
import { respell } from '../../kit/alignment/write/respell.js';
import type { Sheet } from '../../kit/alignment/write/target.js';
import type { WriteContext } from '../../writer.js';

const [DASH, DOT, A, Z, LOWER_X, TO_LOWER_CASE] = [45, 46, 65, 90, 120, 32];

/** Spells the rows as A2M does, and returns which columns are matches: by the RF line, else by letter case, else all. */
export function markColumns({ alignment, passage, rows, width }: Sheet, { warn }: WriteContext): MatchTest {
  const hasLowerCase = rows.some(({ text }) => /[a-z]/.test(text));
  const told =
    matchesByReference(alignment) ??
    (hasLowerCase || passage.isFromA3m ? matchesByCase(rows.map(({ text }) => text)) : undefined);
  if (!told && hasLowerCase) {
    const change = 'lower case would be read as insertions, so the rows are written in upper case';
    warn(
      'CASE_LOST',
      `${change}. --match-columns first makes insertions of the first row's gaps, and --to fasta keeps the case`,
    );
  }
  const matches = Uint8Array.from({ length: width }, (_, index) => Number(told?.(index) ?? true));
  let hasOthers = false;
  respell(rows, (bytes, start) => {
    for (let index = 0; index < width; index++) {
      const code = bytes[start + index] as number;
      const marked = matches[index] === 1 ? asMatch(code) : asInsertion(code);
      hasOthers ||= marked === undefined;
      bytes[start + index] = marked ?? LOWER_X;
    }
  });
  if (hasOthers)
    warn('SYMBOLS_LOST', 'only letters can be insertions, so other symbols in those columns are written as x');
  return (index) => matches[index] === 1;
}

function asMatch(code: number): number {
  return isGap(code) ? DASH : upperCode(code);
}

function asInsertion(code: number): number | undefined {
  if (isGap(code)) return DOT;
  const upper = upperCode(code);
  return upper >= A && upper <= Z ? upper + TO_LOWER_CASE : undefined;
}
