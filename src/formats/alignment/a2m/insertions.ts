// In A2M and A3M, upper case and `-` are match columns, and lower case and `.` are insertions between them.

const INSERTION = /[a-z.]+/g;

/** The insertions of a row as the number of match columns before each, and its text. */
function* insertionsOf(row: string): Generator<[matchesBefore: number, text: string]> {
  let inserted = 0;
  for (const { index, 0: text } of row.matchAll(INSERTION)) {
    yield [index - inserted, text];
    inserted += text.length;
  }
}

/** A row without its insertions. */
export function matchesOf(row: string): string {
  return row.replace(INSERTION, '');
}

/** Whether all rows have their insertions in the same columns. */
export function insertionsAreAligned(rows: readonly string[]): boolean {
  const shapeOf = (row = ''): string =>
    `${row.length} ${[...insertionsOf(row)].map(([at, text]) => `${at}+${text.length}`)}`;
  const shape = shapeOf(rows[0]);
  return rows.every((row) => shapeOf(row) === shape);
}

/** The columns that it takes to hold the insertions of some rows. */
export class InsertColumns {
  /** How many there are in all. */
  readonly count: number;
  /** The longest insertion after each number of match columns, in order. */
  readonly #widths: [matchesBefore: number, width: number][];

  constructor(rows: readonly string[]) {
    const widths = new Map<number, number>();
    for (const row of rows) {
      for (const [at, text] of insertionsOf(row)) widths.set(at, Math.max(widths.get(at) ?? 0, text.length));
    }
    this.#widths = [...widths].sort(([a], [b]) => a - b);
    this.count = this.#widths.reduce((sum, [, width]) => sum + width, 0);
  }

  /** One of the rows with each insertion at the left of its columns, and `.` in the rest. */
  expand(row: string): string {
    const matches = matchesOf(row);
    const own = new Map(insertionsOf(row));
    const pieces: string[] = [];
    let done = 0;
    for (const [at, width] of this.#widths) {
      pieces.push(matches.slice(done, at), (own.get(at) ?? '').padEnd(width, '.'));
      done = at;
    }
    pieces.push(matches.slice(done));
    return pieces.join('');
  }
}
