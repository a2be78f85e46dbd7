import { bucketOf, COLUMNS, ENTRY_SIZE, type Row, SIGNATURE, type Summary, VERSION } from './layout.js';
import { PageWriter } from './pages.js';
import type { NamedStretch } from './survey.js';

/** A bucket of this many names is still read with one page or two. */
const BUCKET_SIZE = 256;
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Makes the bytes of an index. Until its end it holds four bytes for each name. */
export class IndexWriter {
  readonly #pages = new PageWriter();
  readonly #rows: number[] = [];
  readonly #hashes: Uint32Array[] = [];
  #carry = { text: '', carryStart: 0, carryLength: 0 };
  #records = 0;

  constructor() {
    this.#pages.add(Buffer.from(`${SIGNATURE}${VERSION}\n`));
  }

  /** Takes the next stretch, and gives the bytes that are ready. */
  add({ stretch, names }: NamedStretch): Buffer[] {
    const pages = this.#pages;
    if (stretch.carry !== this.#carry.text) {
      const bytes = Buffer.from(stretch.carry);
      this.#carry = { text: stretch.carry, carryStart: pages.add(bytes), carryLength: bytes.length };
    }
    const row: Row = { ...stretch, ...this.#carry, namesStart: pages.add(names.text), namesLength: names.text.length };
    for (const column of COLUMNS) this.#rows.push(row[column]);
    this.#hashes.push(names.hashes);
    this.#records += stretch.count;
    return pages.take();
  }

  /** Gives the rest of the bytes. */
  finish({ reading, detected, file }: Pick<Summary, 'reading' | 'detected' | 'file'>): Buffer[] {
    const pages = this.#pages;
    const { entries, firsts, bucketBits } = inBuckets(this.#hashes);
    const starts = {
      stretches: pages.add(asBytes(this.#rows)),
      entries: pages.add(entries),
      buckets: pages.add(asBytes(firsts)),
    };
    const counts = { records: this.#records, stretches: this.#hashes.length, bucketBits };
    const summary = Buffer.from(JSON.stringify({ reading, detected, file, ...counts, starts } satisfies Summary));
    const length = Buffer.alloc(4);
    length.writeUInt32LE(summary.length);
    pages.add(Buffer.concat([summary, length]));
    return pages.finish();
  }
}

/** A counting sort of the hashes of each stretch. */
function inBuckets(hashes: readonly Uint32Array[]): { entries: Uint8Array; firsts: number[]; bucketBits: number } {
  const total = hashes.reduce((sum, { length }) => sum + length, 0);
  const bucketBits = Math.max(0, Math.ceil(Math.log2(total / BUCKET_SIZE)));
  const next = new Uint32Array(2 ** bucketBits + 1);
  for (const own of hashes) {
    for (let at = 0; at < own.length; at++) (next[bucketOf(own[at] as number, bucketBits) + 1] as number)++;
  }
  for (let bucket = 1; bucket < next.length; bucket++) (next[bucket] as number) += next[bucket - 1] as number;
  const firsts = Array.from(next);
  const entries = new DataView(new ArrayBuffer(total * ENTRY_SIZE));
  for (const [stretch, own] of hashes.entries()) {
    for (let at = 0; at < own.length; at++) {
      const hash = own[at] as number;
      const place = ENTRY_SIZE * (next[bucketOf(hash, bucketBits)] as number)++;
      entries.setUint32(place, hash, true);
      entries.setUint32(place + 4, stretch, true);
    }
  }
  return { entries: new Uint8Array(entries.buffer), firsts, bucketBits };
}

function asBytes(numbers: readonly number[]): Buffer {
  const bytes = Buffer.from(Float64Array.from(numbers).buffer);
  return IS_LITTLE_ENDIAN ? bytes : bytes.swap64();
}
