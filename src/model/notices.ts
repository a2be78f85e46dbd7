import type { Warning } from './errors.js';

/** Something that the user may need to hear of. It is plain data, so that a thread can hand it back. */
export type Notice =
  /** An oddity of the input. */
  | { type: 'input'; warning: Warning }
  /** Something that a filter or writer cannot do, told once for each code. */
  | { type: 'once'; warning: Warning }
  /** A query begins in a table, which matters if it was there before. */
  | { type: 'query'; name: string; source: string; format: string; line: number | undefined };

/** Takes notices. */
export type Notify = (notice: Notice) => void;
