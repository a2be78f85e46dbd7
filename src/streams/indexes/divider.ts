import { crc32 } from 'node:zlib';
import type { Splitting } from '../../formats/reader.js';
import type { Resume } from '../input/input.js';
import { CR, LineEnds } from '../input/line-ends.js';
import { type ParserSetup, readerOf, StretchParser } from '../parse/stretch-parser.js';
import { SIZES } from '../threads/plan.js';
import { NameCollector, type Names } from './names.js';

const SPACE = 32;

/** A stretch as it comes from reading the text in order, which does not tell where it is in the file. */
export interface Division {
  start: Resume;
  end: Resume | undefined;
  length: number;
  checksum: number;
  names: Names;
}

/** Reads a text, and divides it into stretches at the starts of records. */
export class Divider {
  readonly #setup: ParserSetup;
  readonly #splitting: Splitting;
  readonly #size: number;
  readonly #names: NameCollector;
  readonly #lineEnds = new LineEnds();
  readonly #done: Division[] = [];
  #start: Resume;
  #parser: StretchParser | undefined;
  #length = 0;
  #checksum = 0;

  constructor(setup: Omit<ParserSetup, 'sink'>, splitting: Splitting, start: Resume) {
    this.#names = new NameCollector(setup.format.kind);
    this.#setup = { ...setup, sink: this.#names.sink };
    this.#splitting = splitting;
    this.#size = readerOf(setup.format).hasKernel ? SIZES.stretchForKernel : SIZES.stretch;
    this.#start = start;
  }

  /** What the reader remembers between records at this point, as JSON. */
  get carry(): string {
    return (this.#parser ?? this.#start).carry;
  }

  /** Where reading rests, if it has paused. */
  get resting(): Resume | undefined {
    return this.#parser ? undefined : this.#start;
  }

  /** Takes the next bytes, as they are in the file. A record whose start lies across two chunks ends no stretch. */
  write(chunk: Buffer): void {
    const searched = withBlankReturns(chunk);
    const recordFrom = (from: number): number => this.#splitting.nextRecord(searched, from, JSON.parse(this.carry));
    // The kernel counts bytes without their CRs.
    const kernelEnd = (): StretchParser['lastRecordEnd'] =>
      searched === chunk ? this.#parser?.lastRecordEnd : undefined;
    let counted = 0;
    const countTo = (end: number): void => {
      this.#length += end - counted;
      this.#checksum = crc32(chunk.subarray(counted, end), this.#checksum);
      counted = end;
    };

    for (let at = 0; at < chunk.length; ) {
      // Looking for a record and pausing there costs more than waiting for the kernel to end one.
      const isDue = this.#length + at - counted >= this.#size * (kernelEnd() ? 2 : 1);
      const ahead = isDue ? recordFrom(at + 1) : -1;
      const to = ahead > 0 ? ahead : Math.min(chunk.length, at + this.#size);
      this.#parser ??= new StretchParser(this.#setup, this.#start);
      this.#parser.write(this.#lineEnds.convert(chunk.subarray(at, to)));
      at = to;
      if (ahead > 0) {
        countTo(ahead);
        this.pause();
        continue;
      }
      const { held = Infinity, ...end } = kernelEnd() ?? {};
      const behind = at - held;
      if (behind <= counted || this.#length + behind - counted < this.#size / 2 || recordFrom(behind) !== behind)
        continue;
      countTo(behind);
      this.#close(end as Resume);
    }
    countTo(chunk.length);
  }

  /** Ends the stretch, if the next byte can begin a record. */
  pause(): boolean {
    const end = this.#parser?.pause();
    if (end) {
      this.#close(end);
      this.#parser = undefined;
    }
    return !this.#parser;
  }

  /** Ends the text, at its last byte or at the `failure` that reading its bytes met. */
  end(failure?: unknown): void {
    this.#parser ??= new StretchParser(this.#setup, this.#start);
    if (failure) this.#parser.breakOff(failure);
    else this.#parser.end();
    this.#close(undefined);
  }

  /** Takes over what a thread made of the text from where reading rests, with its lines counted from 1. */
  adopt(divisions: readonly Division[]): void {
    const before = this.#start.line - 1;
    const moved = ({ line, carry }: Resume): Resume => ({ line: before + line, carry });
    for (const division of divisions) {
      this.#start = moved(division.end as Resume);
      this.#setup.tally.records += division.names.count;
      this.#done.push({ ...division, start: moved(division.start), end: this.#start });
    }
  }

  /** Hands over the stretches that have ended since the last call. */
  take(): Division[] {
    return this.#done.splice(0);
  }

  #close(end: Resume | undefined): void {
    const names = this.#names.take();
    this.#done.push({ start: this.#start, end, length: this.#length, checksum: this.#checksum, names });
    this.#start = end ?? this.#start;
    this.#length = this.#checksum = 0;
  }
}

/** As a blank, a CR keeps every offset and changes no record's start. */
function withBlankReturns(chunk: Buffer): Buffer {
  const first = chunk.indexOf(CR);
  if (first < 0) return chunk;
  const copy = Buffer.from(chunk);
  for (let at = first; at < copy.length; at++) if (copy[at] === CR) copy[at] = SPACE;
  return copy;
}
