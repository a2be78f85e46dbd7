// What the characters of a row stand for.

/** Stands for a residue that is not known. It takes a position, but is never compared. */
export const MISSING = '?';

/** The characters that the formats use for gaps. */
export const GAPS = '-.~';

/** DIAMOND and FASTX mark a frameshift with a column of its own, which moves the position by one base. */
export const FRAMESHIFTS: Record<string, number | undefined> = { '/': -1, '\\': 1 };

const GAP = new RegExp(`[${GAPS}]`, 'g');
const IS_GAP = flags(GAPS);
const IS_SPACER = flags(GAPS + Object.keys(FRAMESHIFTS).join(''));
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

/** A row with each gap replaced by `replacement`. */
export function replaceGaps(row: string, replacement: string): string {
  return row.replace(GAP, replacement);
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
