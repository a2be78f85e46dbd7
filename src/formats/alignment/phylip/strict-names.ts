import { idLength } from '../../kit/alignment/row-syntax.js';
import type { Row } from '../../kit/alignment/write/target.js';
import type { WriteContext } from '../../writer.js';
import { NAME_WIDTH } from './attempt.js';

/** PHYLIP counts bytes, and refuses the punctuation of trees. */
const FORBIDDEN = /[^!-~]|[():;,[\]]/g;

/** Makes names of ten characters that differ within an alignment, and tells the user which stands for which. */
export class StrictNames {
  readonly #warn: WriteContext['warn'];
  readonly #told = new Set<string>();

  constructor({ warn }: WriteContext) {
    this.#warn = warn;
  }

  /** The rows under their short names. */
  shorten(rows: readonly Row[]): Row[] {
    const taken = new Set(rows.map(({ name }) => name).filter(fits));
    const changes: string[] = [];
    let serial = 0;
    const shortened = rows.map((row) => {
      if (fits(row.name)) return row;
      // Positions go whole, as a part of them would be read as other positions.
      const stem = row.name.slice(0, idLength(row.name)).replace(FORBIDDEN, '_');
      let name = stem.slice(0, NAME_WIDTH);
      while (taken.has(name) || idLength(name) < name.length) name = numbered(stem, ++serial);
      taken.add(name);
      changes.push(`${name} = ${row.name}`);
      return { ...row, name };
    });
    this.#tell(changes.filter((change) => !this.#told.has(change)));
    return shortened;
  }

  #tell(changes: readonly string[]): void {
    if (changes.length === 0) return;
    // A code is passed on once, and each alignment may have names of its own.
    const code = this.#told.size === 0 ? 'NAMES_CUT' : `NAMES_CUT_${this.#told.size}`;
    for (const change of changes) this.#told.add(change);
    this.#warn(
      code,
      `names are changed to fit strict PHYLIP: ${changes.join(', ')}. --phylip-names relaxed keeps them`,
    );
  }
}

function fits(name: string): boolean {
  return name.length <= NAME_WIDTH && name.search(FORBIDDEN) < 0;
}

function numbered(stem: string, serial: number): string {
  const suffix = `_${serial}`;
  return stem.slice(0, NAME_WIDTH - suffix.length) + suffix;
}
