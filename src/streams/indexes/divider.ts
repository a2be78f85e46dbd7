import type { Splitting } from '../../formats/reader.js';
import { checksumOf } from '../../kernel/checksum.js';
import type { Resume } from '../input/input.js';
import { blankReturns, CR, LineEnds } from '../input/line-ends.js';
import { type ParserSetup, readerOf, StretchParser } from '../parse/stretch-parser.js';
import { SIZES } from '../threads/sizes.js';
import { NameCollector, type Names } from './names.js';
import type { SeekableText } from './seekable-text.js';
import { changedError } from './stretch.js';

/** The kernel gets this many times as far in a report as in a table. */
const WORDINESS = 4;
/** Enough of what stands before a record to tell that it starts there. */
const LOOK_BACK = 1 << 12;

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
  /** Whether the last chunk had a CR. */
  #hasReturns = false;
  /** Memory to read into while the kernel has none to offer. */
  #spare: Buffer | undefined;

  constructor(setup: Omit<ParserSetup, 'sink'>, splitting: Splitting, start: Resume) {
    this.#names = new NameCollector(setup.format.kind);
    // As under `group`, a query that returns need not be noticed. It is simply found in several places.
    const options = { ...setup.options, group: true };
    this.#setup = { ...setup, options, sink: this.#names.sink };
    this.#splitting = splitting;
    const { hasKernel, groupsRows } = readerOf(setup.format);
    this.#size = !hasKernel ? SIZES.stretch : SIZES.stretchForKernel * (groupsRows ? 1 : WORDINESS);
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

  /** Reads on in a plain file, from one offset towards another, and returns how far it has come. */
  read(text: SeekableText, from: number, to: number): number {
    const size = Math.min(this.#size, to - from);
    this.#spare ??= Buffer.allocUnsafeSlow(this.#size);
    const room = (!this.#hasReturns && !this.#isDue && this.#parser?.room(size)) || this.#spare;
    const chunk = text.readInto(room.subarray(0, size), from);
    if (chunk.length === 0) throw changedError(this.#setup.source);
    this.#hasReturns = chunk.includes(CR);
    // In the kernel's memory, CRs would be dropped before the bytes are counted.
    this.#divide(this.#hasReturns ? Buffer.from(chunk) : chunk);
    return from + chunk.length;
  }

  /** Takes the next bytes, as they are in the file. */
  write(chunk: Buffer): void {
    this.#hasReturns = chunk.includes(CR);
    this.#divide(chunk);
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

  /** Where the kernel has ended a record. It counts bytes without their CRs, so with those it is of no use. */
  get #kernelEnd(): StretchParser['lastRecordEnd'] {
    return this.#hasReturns ? undefined : this.#parser?.lastRecordEnd;
  }

  /** Whether to look for a record and pause there, which costs more than waiting for the kernel to end one. */
  get #isDue(): boolean {
    if (this.#length < this.#size) return false;
    const end = this.#kernelEnd;
    return !end || this.#length - end.held >= 2 * this.#size;
  }

  /** A record whose start lies across two chunks ends no stretch. */
  #divide(chunk: Buffer): void {
    const searched = this.#hasReturns ? blankReturns(Buffer.from(chunk)) : chunk;
    for (let at = 0; at < chunk.length; ) {
      const ahead = this.#isDue ? this.#splitting.nextRecord(searched, at + 1, JSON.parse(this.carry)) : -1;
      const part = chunk.subarray(at, ahead > 0 ? ahead : at + this.#size);
      at += part.length;
      this.#parser ??= new StretchParser(this.#setup, this.#start);
      this.#parser.write(this.#lineEnds.convert(part));
      if (ahead < 0) this.#countToKernelEnd(part);
      else {
        this.#count(part);
        this.pause();
      }
    }
  }

  /** Counts the bytes just read. If the kernel has ended a record in them, a stretch that is long enough ends there. */
  #countToKernelEnd(bytes: Buffer): void {
    const resume = this.#kernelEnd;
    const end = resume ? bytes.length - resume.held : 0;
    const before = Math.min(end, LOOK_BACK);
    const isCut =
      resume &&
      end > 0 &&
      this.#length + end >= this.#size / 2 &&
      this.#splitting.nextRecord(bytes.subarray(end - before), before, JSON.parse(resume.carry)) === before;
    if (isCut) {
      this.#count(bytes.subarray(0, end));
      this.#close({ line: resume.line, carry: resume.carry });
    }
    this.#count(isCut ? bytes.subarray(end) : bytes);
  }

  #count(bytes: Buffer): void {
    this.#length += bytes.length;
    this.#checksum = checksumOf(bytes, this.#checksum);
  }

  #close(end: Resume | undefined): void {
    const names = this.#names.take();
    this.#done.push({ start: this.#start, end, length: this.#length, checksum: this.#checksum, names });
    this.#start = end ?? this.#start;
    this.#length = this.#checksum = 0;
  }
}
