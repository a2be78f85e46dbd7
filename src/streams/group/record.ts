// A record of a tape is a header and then its text. A table's row has about a hundred bytes, so the header has a short
// form, which serves nearly every row unless it has prospects.

/** The mask of a record whose hits are not known. */
export const ALL_HITS = -1;

const FLAGS = 0;
const IS_MIXED = 1;
const IS_LONG = 2;
/** Forty bits, of which these are the highest eight and the rest. */
const RANK_HIGH = 1;
const RANK_LOW = 2;
/** The length of the text. Then come the start of the query's name in the text, and its length. */
const SIZE = 6;
const SHORT = { nameStart: 8, nameSize: 9, length: 10 } as const;
const LONG = { nameStart: 10, nameSize: 14, score: 18, hits: 22, length: 26 } as const;

export const SHORTEST_HEADER: number = SHORT.length;

/** A record, in the tape that it comes from or goes to. One object serves for many in turn. */
export class TapeRecord {
  /** The offsets of its text, and of the query's name within that. Once sorted, it needs no name. */
  start = 0;
  end = 0;
  name = 0;
  nameEnd = 0;
  /** Its place in the input. Once sorted: that of its query's first. */
  rank = Infinity;
  /** 1 if the text is not plain rows. Once sorted: if any text of its query is not. */
  isMixed = 0;
  /** Its prospects, as prospects.ts has them. Without any, no record of its query is dropped. */
  score = Infinity;
  hits: number = ALL_HITS;

  /** The length of the header that `writeHeader` gives it. */
  get headerLength(): number {
    const isSmall = this.end - this.start <= 0xffff && this.nameEnd - this.start <= 0xff;
    return isSmall && this.score === Infinity && this.hits === ALL_HITS ? SHORT.length : LONG.length;
  }

  writeHeader(view: DataView, at: number, length: number): void {
    const { start, end, name, nameEnd, rank } = this;
    view.setUint8(at + FLAGS, this.isMixed | (length === SHORT.length ? 0 : IS_LONG));
    view.setUint8(at + RANK_HIGH, rank / 2 ** 32);
    view.setUint32(at + RANK_LOW, rank, true);
    if (length === SHORT.length) {
      view.setUint16(at + SIZE, end - start, true);
      view.setUint8(at + SHORT.nameStart, name - start);
      view.setUint8(at + SHORT.nameSize, nameEnd - name);
      return;
    }
    view.setUint32(at + SIZE, end - start, true);
    view.setUint32(at + LONG.nameStart, name - start, true);
    view.setUint32(at + LONG.nameSize, nameEnd - name, true);
    view.setFloat32(at + LONG.score, this.score, true);
    view.setInt32(at + LONG.hits, this.hits, true);
  }

  /** Becomes the record whose header is at an offset. */
  read(view: DataView, at: number): void {
    const flags = view.getUint8(at + FLAGS);
    this.isMixed = flags & IS_MIXED;
    this.rank = view.getUint8(at + RANK_HIGH) * 2 ** 32 + view.getUint32(at + RANK_LOW, true);
    if (flags & IS_LONG) {
      this.start = at + LONG.length;
      this.end = this.start + view.getUint32(at + SIZE, true);
      this.name = this.start + view.getUint32(at + LONG.nameStart, true);
      this.nameEnd = this.name + view.getUint32(at + LONG.nameSize, true);
      this.score = view.getFloat32(at + LONG.score, true);
      this.hits = view.getInt32(at + LONG.hits, true);
    } else {
      this.start = at + SHORT.length;
      this.end = this.start + view.getUint16(at + SIZE, true);
      this.name = this.start + view.getUint8(at + SHORT.nameStart);
      this.nameEnd = this.name + view.getUint8(at + SHORT.nameSize);
      this.score = Infinity;
      this.hits = ALL_HITS;
    }
  }

  /** Becomes a sorted record with the text between two offsets. */
  setSorted(start: number, end: number, rank: number, isMixed: number): this {
    this.start = this.name = this.nameEnd = start;
    this.end = end;
    this.rank = rank;
    this.isMixed = isMixed;
    this.score = Infinity;
    this.hits = ALL_HITS;
    return this;
  }
}
