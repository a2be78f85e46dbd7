import type { Warning } from '../../model/errors.js';
import type { Span } from '../../model/search/records.js';
import { IndexReader } from './index-reader.js';
import { type Stored, UnusableIndex } from './pages.js';
import { SeekableText } from './seekable-text.js';
import { isIntact, type Stretch } from './stretch.js';

/** Checking all of a file up to this size takes no time that anyone notices. */
const SMALL_FILE = 64 << 20;

/** Records that are asked for, by name or by their numbers from 1. */
export interface Request {
  names: Iterable<string>;
  numbers?: Iterable<Span>;
}

/** A file with its index. What shows that they do not belong together is an `UnusableIndex`. */
export class IndexedFile {
  readonly text: SeekableText;
  readonly index: IndexReader;
  readonly #opened: SeekableText[] = [];

  /** `index` is a path or the bytes. `reading` is how the caller reads the file, if it knows yet. */
  constructor(path: string, index: string | Buffer, reading?: string) {
    try {
      this.text = this.#open(path);
      this.index = new IndexReader(typeof index === 'string' ? this.#stored(index) : inMemory(index));
      const { file, reading: made } = this.index.summary;
      const { size, modified } = this.text.state;
      if (size !== file.size || modified !== file.modified) throw stale();
      if (reading !== undefined && reading !== made) throw new UnusableIndex(`was made with ${made}, not ${reading}`);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Whether it has been touched since it was indexed, and is too large to be checked whole without a reason. */
  get isInDoubt(): boolean {
    return this.isTouched && this.text.state.size >= SMALL_FILE;
  }

  /** Whether anything about it has changed since it was indexed, as it has for a copy. */
  get isTouched(): boolean {
    return this.text.state.touched !== this.index.summary.file.touched;
  }

  /** The stretches that have some records, in the file's order. They have not been checked. */
  find({ names, numbers = [] }: Request): { stretches: Stretch[]; lacksName: boolean } {
    const { index } = this;
    const byName = Array.from(names, (name) => index.stretchesWith(name));
    const found = new Set([...byName, ...Array.from(numbers, (span) => index.stretchesOver(span))].flat());
    const stretches = [...found].sort((a, b) => a - b).map((number) => index.stretch(number));
    return { stretches, lacksName: byName.some(({ length }) => length === 0) };
  }

  /**
   * Makes sure that the file still has the stretches that were found. If it has been touched since, it may be a copy
   * or may have been rewritten with the same size and time. Then its top is checked too, which tells how the rest is
   * read, and a name counts as absent only once all is checked.
   */
  check({ stretches, lacksName }: ReturnType<IndexedFile['find']>): void {
    const { text, index } = this;
    const fromTop = !this.isTouched ? 0 : this.isInDoubt && !lacksName ? 1 : Infinity;
    for (let number = 0; number < Math.min(fromTop, index.summary.stretches); number++)
      if (!isIntact(text, index.stretch(number))) throw stale();
    if (!stretches.every((stretch) => isIntact(text, stretch))) throw stale();
  }

  close(): void {
    for (const file of this.#opened.splice(0)) file.close();
  }

  #open(path: string): SeekableText {
    const file = new SeekableText(path);
    this.#opened.push(file);
    return file;
  }

  #stored(path: string): Stored {
    try {
      const file = this.#open(path);
      return { size: file.state.size, bytesAt: (offset, length) => file.bytesAt(offset, length) };
    } catch {
      throw new UnusableIndex('cannot be opened');
    }
  }
}

function inMemory(bytes: Buffer): Stored {
  return { size: bytes.length, bytesAt: (offset, length) => bytes.subarray(offset, offset + length) };
}

function stale(): UnusableIndex {
  return new UnusableIndex('is out of date, as the file has changed');
}

/** The warning for an index that cannot be used. Any other error is thrown on. */
export function unusedIndexWarning(error: unknown, source: string): Warning {
  if (!(error instanceof UnusableIndex)) throw error;
  const message = `its index ${error.message}, so the whole file is read. Run alignstream index again`;
  return { code: 'UNUSED_INDEX', message, source };
}
