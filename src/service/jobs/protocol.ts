// What passes between the thread that serves requests and the thread of a job.
import type { MessagePort } from 'node:worker_threads';
import type { ConvertOptions } from '../../streams/options/types.js';
import type { Problem } from '../problem.js';
import type { CountedWarning } from '../warnings.js';

/** What a job can do with a body. */
export type Operation = 'convert' | 'stats' | 'reciprocal';

/** A job as plain data. */
export interface Task {
  operation: Operation;
  options: ConvertOptions;
  /** Whether statistics are written as JSON. */
  json: boolean;
}

/** Starts a job. Each has a port of its own, so that no late message reaches the thread's next job. */
export interface Assignment extends Task {
  port: MessagePort;
}

/** The input's format. */
export interface Detected {
  name: string;
  kind: 'search' | 'alignment';
}

/** A message to a job. */
export type ToJob =
  /** The next bytes of the body, in shared memory that stays as it is until more is asked for. None at the end. */
  | { type: 'input'; bytes: Uint8Array | undefined }
  /** This many bytes of output were passed on. */
  | { type: 'taken'; size: number };

/** A message from a job. */
export type FromJob =
  | { type: 'hungry' }
  | { type: 'detected'; format: Detected }
  | { type: 'output'; bytes: Uint8Array }
  | { type: 'done'; warnings: CountedWarning[] }
  | { type: 'failed'; problem: Problem };
