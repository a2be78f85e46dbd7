import { idLength } from '../../kit/alignment/row-syntax.js';
import { type NamedRow, type NamingContext, rename } from '../../kit/alignment/write/names.js';
import { NAME_WIDTH } from './attempt.js';

/** PHYLIP counts bytes, and refuses the punctuation of trees. */
const FORBIDDEN = /[^!-~]|[():;,[\]]/g;

/** Makes names of ten characters that differ within an alignment, and tells the user which stands for which. */
export class StrictNames {
  readonly #context: NamingContext;
  readonly #told = new Set<string>();

  constructor(context: NamingContext) {
    this.#context = context;
  }

  /** Gives the rows their short names. */
  shorten(rows: readonly NamedRow[]): void {
    const taken = new Set(rows.map(({ name }) => name).filter(isStrictName));
    const changes: string[] = [];
    let serial = 0;
    for (const row of rows) {
      if (isStrictName(row.name)) continue;
      // Positions go whole, as a part of them would be read as other positions.
      const stem = row.name.slice(0, idLength(row.name)).replace(FORBIDDEN, '_');
      let name = stem.slice(0, NAME_WIDTH);
      while (taken.has(name) || idLength(name) < name.length) name = numbered(stem, ++serial);
      taken.add(name);
      changes.push(`${name} = ${row.name}`);
      rename(row, name, this.#context);
    }
    this.#tell(changes.filter((change) => !this.#told.has(change)));
  }

  #tell(changes: readonly string[]): void {
    if (changes.length === 0) return;
    const { nameMap } = this.#context.options;
    const isMapped = nameMap !== undefined;
    // A code is passed on once, and each alignment may have names of its own.
    const code = this.#told.size === 0 || isMapped ? 'NAMES_CUT' : `NAMES_CUT_${this.#told.size}`;
    for (const change of changes) this.#told.add(change);
    const list = isMapped ? `, as listed in ${nameMap}` : `: ${changes.join(', ')}`;
    const advice = `--phylip-names relaxed keeps them${isMapped ? '' : ', and --name-map FILE saves this list'}`;
    this.#context.warn(code, `names are changed to fit strict PHYLIP${list}. ${advice}`);
  }
}

/** Whether PHYLIP's own programs take a name. */
export function isStrictName(name: string): boolean {
  return name.length <= NAME_WIDTH && name.search(FORBIDDEN) < 0;
}

function numbered(stem: string, serial: number): string {
  const suffix = `_${serial}`;
  return stem.slice(0, NAME_WIDTH - suffix.length) + suffix;
}
