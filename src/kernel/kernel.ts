import { arena } from '../model/batch/arena.js';
import { TextColumn } from '../model/batch/columns.js';
import { countIn, pickNumbers, pickSpans } from '../model/batch/indices.js';
import { runLoopsIn } from '../model/batch/run-loops.js';
import type { Host } from './host.js';
import {
  ARENA,
  ARENA_SIZE,
  CAPACITY,
  COLUMN_SIZE,
  COLUMNS,
  COUNTING,
  COUNTING_LENGTH,
  FIRST_HIT,
  FIRST_HSP,
  FRAME,
  FRAME_SIZE,
  SET_FRAME_LENGTHS,
  SETTINGS,
  TALLY,
  TALLY_END,
  TALLY_HITS,
  TALLY_HSPS,
  TALLY_LINES,
  TALLY_RAN_OUT,
  TALLY_RESULTS,
} from './layout.js';

/** The functions of wasm/main.as.ts. They take and give addresses in its memory. */
export interface KernelExports {
  memory: { buffer: ArrayBuffer };
  scanXml(start: number, end: number): void;
  scanPairwise(start: number, end: number): void;
  scanTable(start: number, end: number): void;
  scanMappings(start: number, end: number): void;
  scanStockholm(start: number, end: number, mayHaveNotes: boolean): void;
  unwrapLines(start: number, target: number): number;
  forgetReferences(): void;
  collectTag(first: number, second: number, firstCell: number, count: number): number;
  joinRows(hsp: number): void;
  convertRows(column: number, from: number, to: number): void;
  dropReturns(start: number, end: number, target: number): number;
  foldBytes(start: number, end: number, state: number): void;
  findAccessions(names: number, accessions: number, from: number, to: number): number;
  printRows(
    steps: number,
    stepCount: number,
    from: number,
    to: number,
    results: number,
    hits: number,
    hsps: number,
  ): number;
  endOfOutput(): number;
}

/** What a scan found. */
export interface Tally {
  results: number;
  hits: number;
  hsps: number;
  lines: number;
  /** The address after the last whole record. */
  end: number;
  /** Whether it ended for want of input, and not at something that it does not know. */
  ranOut: boolean;
}

const FRAME_PARTS = 3;

/** This thread's WebAssembly, and views of its memory. Inputs share it, since each is done with it before another runs. */
export class Kernel {
  readonly exports: KernelExports;
  readonly host: Host;
  readonly bytes: Buffer;
  readonly words: Int32Array;
  readonly doubles: Float64Array;
  /** What the next scan is told, by the `SET_` offsets. */
  readonly settings: Int32Array;
  readonly #memory: ArrayBuffer;
  readonly #numberViews: (Float64Array | undefined)[] = [];
  readonly #textViews: (TextColumn | undefined)[] = [];

  constructor(exports: KernelExports, host: Host) {
    const { buffer } = exports.memory;
    this.exports = exports;
    this.host = host;
    this.#memory = buffer;
    this.bytes = Buffer.from(buffer);
    this.words = new Int32Array(buffer);
    this.doubles = new Float64Array(buffer);
    this.settings = new Int32Array(buffer, SETTINGS, 256);
    host.attach(this.bytes);
    arena.use(buffer, ARENA, ARENA_SIZE);
    runLoopsIn(exports, buffer);
    countIn(new Int32Array(buffer, COUNTING, COUNTING_LENGTH));
  }

  /** Tells the next scan the text that every record repeats, as one character per byte. Returns whether it fits. */
  setFrame(parts: readonly string[]): boolean {
    const text = parts.join('');
    if (text.length > FRAME_SIZE - 64) return false;
    this.bytes.write(text, FRAME, 'latin1');
    for (let part = 0; part < FRAME_PARTS; part++) this.settings[SET_FRAME_LENGTHS + part] = parts[part]?.length ?? 0;
    return true;
  }

  /** What the last scan found. */
  tally(): Tally {
    const entry = (offset: number): number => this.words[TALLY / 4 + offset] as number;
    return {
      results: entry(TALLY_RESULTS),
      hits: entry(TALLY_HITS),
      hsps: entry(TALLY_HSPS),
      lines: entry(TALLY_LINES),
      end: entry(TALLY_END),
      ranOut: entry(TALLY_RAN_OUT) === 1,
    };
  }

  /** How the records of a scan belong together. Inside a result, all its hits are that one's. */
  bounds({ results, hits }: Tally, isInsideResult: boolean): { hitBounds: Int32Array; hspBounds: Int32Array } {
    return {
      hitBounds: isInsideResult ? Int32Array.of(0, hits) : this.indices(FIRST_HIT, results + 1),
      hspBounds: this.indices(FIRST_HSP, hits + 1),
    };
  }

  /** A column of 32-bit integers. */
  indices(column: number, length: number): Int32Array {
    return this.words.subarray(addressOf(column) / 4, addressOf(column) / 4 + length);
  }

  /** All the numbers of a column, by id. */
  allNumbers(column: number): Float64Array {
    this.#numberViews[column] ??= this.doubles.subarray(addressOf(column) / 8, addressOf(column) / 8 + CAPACITY);
    return this.#numberViews[column];
  }

  /** All the texts of a column, by id. */
  allTexts(column: number): TextColumn {
    this.#textViews[column] ??= new TextColumn(this.bytes, this.indices(column, 2 * CAPACITY));
    return this.#textViews[column];
  }

  /** The numbers that a column has in some rows. */
  numbers(column: number, rows: Int32Array): Float64Array {
    return pickNumbers(this.allNumbers(column), rows);
  }

  /** The texts that a column has in some rows. */
  texts(column: number, rows: Int32Array): TextColumn {
    return new TextColumn(this.bytes, pickSpans(this.allTexts(column).spans, rows));
  }

  /** One number of a column, or NaN. */
  number(column: number, row: number): number {
    return this.doubles[(addressOf(column) >> 3) + row] as number;
  }

  /** One text of a column, as one character per byte. */
  rawText(column: number, row: number): string | undefined {
    const entry = (addressOf(column) >> 2) + 2 * row;
    const start = this.words[entry] as number;
    return start < 0 ? undefined : this.bytes.toString('latin1', start, this.words[entry + 1]);
  }

  /** The bytes of one text of a column. They are only lent. */
  rawBytes(column: number, row: number): Buffer {
    const entry = (addressOf(column) >> 2) + 2 * row;
    return this.bytes.subarray(this.words[entry], this.words[entry + 1]);
  }

  /** Whether an array lies in the kernel's memory. */
  reaches(array: ArrayBufferView): boolean {
    return array.buffer === this.#memory;
  }
}

function addressOf(column: number): number {
  return COLUMNS + column * COLUMN_SIZE;
}
