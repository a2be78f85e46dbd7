import type { Format } from '../../formats/format.js';
import type { Outline } from '../../formats/options.js';
import type { Notify } from '../../model/notices.js';
import type { Chunks } from './chunks.js';
import type { PlainFile } from './plain-file.js';

/** A place between two records, from which reading can go on. */
export interface Resume {
  /** The number of the next line. */
  line: number;
  /** The reader's `carry`, as JSON. */
  carry: string;
}

/** An input whose format is known. */
export interface Input {
  source: string;
  format: Format;
  /** The content: decompressed, one byte per ASCII character, with LF line ends. */
  chunks: Chunks;
  start: Resume;
  /** What its top tells a table that is made of it. */
  outline?: Outline;
  /** The source's size in bytes, where it is known. */
  size?: number;
  /** Where it is set, the content can be read from here in place of `chunks`. */
  file?: PlainFile;
  /** Set where the chunks are one share of a file. */
  share?: Share;
  /** Where `chunks` ended in a failure that they can go on after, it renews them and tells where reading resumes. */
  resume?(failure: unknown, carry: string): Resume | undefined;
  close(): Promise<void>;
}

/** What sets a shard apart from a whole input. */
export interface Share {
  /** Whether the chunks begin at the top of the file, so that line numbers are the file's. */
  first: boolean;
  /** The `carry` that the next shard starts with. Absent if the chunks run to the end of the file. */
  nextCarry?: string;
  /** Reads the file up to the share, to give an error its line. */
  countLinesBefore(): Promise<number>;
}

/** What the caller of `openInput` needs of it. */
export interface InputNeeds {
  notify: Notify;
  kind?: Format['kind'];
}
