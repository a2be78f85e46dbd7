import type { Format } from '../../formats/format.js';
import type { AlignmentHeader } from '../../model/alignment/records.js';
import type { Batch } from '../../model/batch/batch.js';
import { TextColumn } from '../../model/batch/columns.js';
import { QUERY_NAME } from '../../model/batch/keys.js';
import { Rows } from '../../model/batch/rows.js';
import { namesOfAlignment } from '../../operations/alignment/edits/alignment-choice.js';
import { BatchGatherer } from '../../operations/search/gatherer.js';
import type { EventSink } from '../parse/stretch-parser.js';

const LF = 10;
const SPACE = 32;
const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** The names of some records. */
export interface Names {
  /** The number of records. */
  count: number;
  /** A line for each, in UTF-8. That of an alignment has its id and its accession, with a tab between them. */
  text: Uint8Array;
  /** The hash of each name by which one can be asked for. */
  hashes: Uint32Array;
}

/** FNV-1a of a name in UTF-8. Stored indexes depend on it. */
export function hashOf(name: string): number {
  let hash = FNV_BASIS;
  for (const byte of Buffer.from(name)) hash = Math.imul(hash ^ byte, FNV_PRIME);
  return hash >>> 0;
}

/** Collects the names of the records that its sink gets. */
export class NameCollector {
  readonly sink: EventSink;
  #count = 0;
  #text = Buffer.allocUnsafeSlow(1 << 12);
  #length = 0;
  #hashes: number[] = [];

  constructor(kind: Format['kind']) {
    this.sink =
      kind === 'search'
        ? new BatchGatherer({}, { isRowByRow: true, batch: (batch) => this.#addQueries(batch) }, () => {})
        : { holds: 'row', handle: (event) => event.type === 'alignmentEnd' && this.#addAlignment(event.header ?? {}) };
  }

  /** Hands over all since the last call. */
  take(): Names {
    const text = new Uint8Array(this.#text.subarray(0, this.#length));
    const names = { count: this.#count, text, hashes: Uint32Array.from(this.#hashes) };
    this.#count = this.#length = 0;
    this.#hashes = [];
    return names;
  }

  #addQueries(batch: Batch): void {
    const ended = batch.results.length - Number(batch.isOpen);
    if (ended <= 0) return;
    batch.records.endAll();
    const names = new Rows(batch, 'result').column(QUERY_NAME);
    for (let row = 0; row < ended; row++) {
      if (names instanceof TextColumn) {
        const start = names.spans[2 * row] as number;
        this.#hashes.push(this.#addLine(names.bytes, start, start < 0 ? start : (names.spans[2 * row + 1] as number)));
      } else {
        const name = Buffer.from(String(names[row] ?? ''));
        this.#hashes.push(this.#addLine(name, 0, name.length));
      }
    }
  }

  #addAlignment(header: AlignmentHeader): void {
    const line = Buffer.from([header.id, header.accession].map((name = '') => name.replaceAll('\t', ' ')).join('\t'));
    this.#addLine(line, 0, line.length);
    this.#hashes.push(...namesOfAlignment(header).map(hashOf));
  }

  /** Returns the line's hash, which costs next to nothing on the way. */
  #addLine(bytes: Uint8Array, start: number, end: number): number {
    const needed = this.#length + end - start + 1;
    if (needed > this.#text.length) this.#text = Buffer.concat([this.#text], 2 * needed);
    const text = this.#text;
    let [hash, length] = [FNV_BASIS | 0, this.#length];
    for (let at = start; at < end; at++) {
      const byte = bytes[at] as number;
      hash = Math.imul(hash ^ byte, FNV_PRIME);
      text[length++] = byte === LF ? SPACE : byte;
    }
    text[length] = LF;
    this.#length = length + 1;
    this.#count++;
    return hash >>> 0;
  }
}
