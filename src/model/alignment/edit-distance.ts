// The two ways to compute an edit distance. The memory of both grows with their second sequence alone.

/** What each step costs on the way from the first sequence to the second. All default to 1. */
export interface EditCosts {
  insertion?: number;
  substitution?: number;
  deletion?: number;
}

const WORD = 32;

/** For each character, where it is in the current band, as bits. It is all zeros between calls. */
const PLACES = new Int32Array(0x10000);

/** The number of edits, by the bit-parallel method of Myers (1999): 32 rows of the table at a step. */
export function countEdits(from: string, to: string): number {
  // How the last row so far changes from each column to the next: by -1, 0 or 1.
  const steps = new Int8Array(to.length).fill(1);
  for (let first = 0; first < from.length; first += WORD) {
    const height = Math.min(WORD, from.length - first);
    for (let bit = 0; bit < height; bit++) {
      const code = from.charCodeAt(first + bit);
      PLACES[code] = (PLACES[code] ?? 0) | (1 << bit);
    }
    crossBand(to, steps, height - 1);
    for (let bit = 0; bit < height; bit++) PLACES[from.charCodeAt(first + bit)] = 0;
  }
  return steps.reduce((edits, step) => edits + step, from.length);
}

/** Turns the steps above a band into those of its last row. The bits tell where the table rises and falls. */
function crossBand(to: string, steps: Int8Array, lastBit: number): void {
  let risesDown = -1;
  let fallsDown = 0;
  for (let column = 0; column < to.length; column++) {
    const step = steps[column] ?? 0;
    const equal = PLACES[to.charCodeAt(column)] ?? 0;
    const free = equal | +(step < 0);
    const level = (((free & risesDown) + risesDown) ^ risesDown) | free;
    const risesAcross = fallsDown | ~(level | risesDown);
    const fallsAcross = risesDown & level;
    steps[column] = ((risesAcross >>> lastBit) & 1) - ((fallsAcross >>> lastBit) & 1);

    const risesAbove = (risesAcross << 1) | +(step > 0);
    const fallsAbove = (fallsAcross << 1) | +(step < 0);
    const held = equal | fallsDown;
    risesDown = fallsAbove | ~(held | risesAbove);
    fallsDown = risesAbove & held;
  }
}

/** The least cost of the edits, one row of the table at a time. */
export function weighEdits(
  from: string,
  to: string,
  { insertion, substitution, deletion }: Required<EditCosts>,
): number {
  const row = Float64Array.from({ length: to.length + 1 }, (_, length) => length * insertion);
  for (let taken = 0; taken < from.length; taken++) {
    const code = from.charCodeAt(taken);
    let diagonal = taken * deletion;
    let left = diagonal + deletion;
    row[0] = left;
    for (let made = 0; made < to.length; made++) {
      const above = row[made + 1] ?? 0;
      const paired = code === to.charCodeAt(made) ? diagonal : diagonal + substitution;
      left = Math.min(paired, above + deletion, left + insertion);
      row[made + 1] = left;
      diagonal = above;
    }
  }
  return row[to.length] ?? 0;
}
