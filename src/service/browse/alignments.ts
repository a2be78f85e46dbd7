import type { Entry } from '../../page/shared/catalog.js';
import { alignmentName, Sheet } from '../../page/shared/sheet.js';
import type { AnyEvent } from '../../streams/parse/stretch-parser.js';
import { type Extent, TempFile } from '../../streams/temp-file.js';
import type { Shelf, Shelved } from './shelf.js';

/** Reading a larger bundle for the sake of the list would hold that up. */
const LARGEST_COUNTED = 16 << 20;

/** The alignments of a file. The rows of the one that is open wait in a temporary file. */
export class Alignments {
  readonly #shelf: Shelf;
  readonly #tempDir: string | undefined;
  #open: { number: number; sheet: Promise<Sheet>; scratch: TempFile } | undefined;

  constructor(shelf: Shelf, tempDir: string | undefined) {
    this.#tempDir = tempDir;
    this.#shelf = shelf;
  }

  async entriesOf(bundle: Shelved): Promise<Omit<Entry, 'number'>[]> {
    const entries: Omit<Entry, 'number'>[] = [];
    const nextNumber = (): number => bundle.before + entries.length + 1;
    if (bundle.size > LARGEST_COUNTED) {
      for (const line of this.#shelf.namesIn(bundle).split('\n', bundle.count)) {
        const [id, accession] = line.split('\t');
        entries.push({ name: alignmentName({ id, accession }, nextNumber()) });
      }
      return entries;
    }
    let [rows, columns] = [0, 0];
    const handle = (event: AnyEvent): void => {
      if (event.type === 'row') [rows, columns] = [rows + 1, Math.max(columns, event.row.sequence.length)];
      else if (event.type !== 'alignmentEnd') [rows, columns] = [0, 0];
      else {
        const { header = {} } = event;
        entries.push({ name: alignmentName(header, nextNumber()), description: header.description, rows, columns });
      }
    };
    await this.#shelf.read(bundle, { holds: 'row', handle });
    return entries;
  }

  /** Does some work on the alignment with a number. */
  async with<T>(number: number, work: (sheet: Sheet) => T): Promise<T> {
    if (this.#open?.number !== number) {
      this.close();
      const scratch = new TempFile(this.#tempDir);
      this.#open = { number, scratch, sheet: this.#load(number, scratch) };
    }
    return work(await this.#open.sheet);
  }

  /** The requests that wait for the open alignment are answered first. */
  close(): void {
    const open = this.#open;
    const release = (): void => void setImmediate(() => open?.scratch.close());
    open?.sheet.then(release, release);
    this.#open = undefined;
  }

  async #load(number: number, scratch: TempFile): Promise<Sheet> {
    const bundle = await this.#shelf.bundleOf(number);
    const emptySheet = (): Sheet => new Sheet((text) => partsOf(scratch, scratch.write(Buffer.from(text, 'latin1'))));
    let [sheet, current] = [emptySheet(), bundle.before + 1];
    const handle = (event: AnyEvent): void => {
      if (current === number && event.type === 'row') sheet.add(event.row);
      else if (current === number && event.type === 'damage') sheet = emptySheet();
      else if (event.type === 'alignmentEnd' && current++ === number) sheet.header = event.header ?? {};
    };
    await this.#shelf.read(bundle, { holds: 'row', handle });
    return sheet;
  }
}

/** This is a function of its own so that what it returns does not keep the row's text alive. */
function partsOf(scratch: TempFile, { position, length }: Extent): (from: number, to: number) => string {
  return (from, to) => scratch.bytesAt(position + from, Math.min(to, length) - from).toString('latin1');
}
