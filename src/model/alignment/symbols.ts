// What the characters of a row stand for.

/** Stands for a residue that is not known. It takes a position, but is never compared. */
export const MISSING = '?';

/** The characters that the formats use for gaps. */
export const GAPS = '-.~';

/** DIAMOND and FASTX mark a frameshift with a column of its own, which moves the position by one base. */
export const FRAMESHIFTS: Record<string, number | undefined> = { '/': -1, '\\': 1 };

/** The letters of amino acids that stand for no base, ambiguous or not. */
export const ONLY_AMINO_ACIDS = /[EFILPQ]/i;

const GAP = new RegExp(`[${GAPS}]`, 'g');
const SPACERS = GAPS + Object.keys(FRAMESHIFTS).join('');
const IS_GAP = flags(GAPS);
const IS_SPACER = flags(SPACERS);
const MISSING_CODE = MISSING.charCodeAt(0);

function flags(characters: string): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => Number(characters.includes(String.fromCharCode(code))));
}

/** Whether a character code is that of a gap. */
export function isGap(code: number): boolean {
  return IS_GAP[code] === 1;
}

/** Whether a character code stands for a residue of the sequence, known or not. */
export function isResidue(code: number): boolean {
  return IS_SPACER[code] !== 1;
}

/** Whether a character code stands for a residue that can be compared with another. */
export function isKnownResidue(code: number): boolean {
  return isResidue(code) && code !== MISSING_CODE;
}

/** The code of an ASCII letter in upper case. Any other code stays. */
export function upperCode(code: number): number {
  return code >= 97 && code <= 122 ? code - 32 : code;
}

/** How many characters of a row pass a test. */
export function countSymbols(row: string, test: (code: number) => boolean): number {
  let count = 0;
  for (let column = 0; column < row.length; column++) if (test(row.charCodeAt(column))) count++;
  return count;
}

/** The gaps of a row. */
export function countGaps(row: string): number {
  return countAny(row, GAPS);
}

/** The residues of a row, known or not. */
export function countResidues(row: string): number {
  return row.length - countAny(row, SPACERS);
}

/** Searching for a character is many times as fast as looking at each, and gaps come in runs. */
function countAny(row: string, symbols: string): number {
  let count = 0;
  for (let index = 0; index < symbols.length; index++) {
    const symbol = symbols.charAt(index);
    for (let from = row.indexOf(symbol), to = 0; from >= 0; from = row.indexOf(symbol, to)) {
      to = endOfRun(row, from);
      count += to - from;
    }
  }
  return count;
}

function endOfRun(row: string, from: number): number {
  const code = row.charCodeAt(from);
  let to = from + 1;
  while (to < row.length && row.charCodeAt(to) === code) to++;
  return to;
}

/** For each of `width` columns, the rows that have a gap there or have ended. */
export function gapsByColumn(rows: readonly string[], width: number): Int32Array {
  // At first each entry is the change from the column before.
  const gaps = new Int32Array(width + 1);
  for (const row of rows) {
    for (const gap of GAPS) {
      for (let from = row.indexOf(gap), to = 0; from >= 0; from = row.indexOf(gap, to)) {
        to = endOfRun(row, from);
        (gaps[from] as number)++;
        (gaps[to] as number)--;
      }
    }
    (gaps[row.length] as number)++;
  }
  for (let index = 1; index < width; index++) (gaps[index] as number) += gaps[index - 1] as number;
  return gaps.subarray(0, width);
}

/** A row with each gap replaced by `replacement`. */
export function replaceGaps(row: string, replacement: string): string {
  for (const gap of GAPS) {
    // `replace` would leave a tree of pieces, which takes tens of bytes for each gap.
    if (gap !== replacement && row.includes(gap)) return row.split(GAP).join(replacement);
  }
  return row;
}

/** The runs of gaps that have residues on both sides. */
export function countInnerGaps(row: string, gaps: string): number {
  let runs = 0;
  let begun = false;
  let open = false;
  for (const symbol of row) {
    const gap = gaps.includes(symbol);
    if (open && !gap) runs++;
    open = gap && begun;
    begun ||= !gap;
  }
  return runs;
}
