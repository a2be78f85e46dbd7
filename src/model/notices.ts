import type { Warning } from './errors.js';

/** Something that the user may need to hear of. It is plain data, so that a thread can hand it back. */
export type Notice =
  /** An oddity of the input. */
  | { type: 'input'; warning: Warning }
  /** Something that a filter or writer cannot do, told once for each code. */
  | { type: 'once'; warning: Warning }
  /** The queries at these places of the option `query` are there. */
  | { type: 'found'; places: Int32Array }
  /** The input has an HSP. */
  | { type: 'aligned' }
  /** All inputs have been read. */
  | { type: 'end' }
  /** Queries begin, which matters if one was there before. */
  | QueriesNotice;

/** The queries that begin in a stretch of an input. Its arrays are only lent. */
export interface QueriesNotice {
  type: 'queries';
  source: string;
  format: string;
  /** The names in UTF-8, as in a `TextColumn`. */
  bytes: Uint8Array;
  spans: Int32Array;
  /** The line of each, counted from 0 at `line`. */
  lines: Int32Array;
  line: number | undefined;
  /** How many of them have been dealt with. If a warning is an error, it tells where. */
  done: number;
}

/** Takes notices. */
export type Notify = (notice: Notice) => void;
