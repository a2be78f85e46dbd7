import type { Writable } from 'node:stream';
import type { Format } from '../../formats/format.js';
import type { Output } from '../../formats/output.js';
import type { DestinationOptions, OutputOptions } from '../options/types.js';

/** What is written, and how. */
export type TargetOptions = OutputOptions & DestinationOptions;

/** Bytes on their way out. A batch is only lent: it may be overwritten once the next is asked for. */
export type Batches = AsyncIterable<Buffer[]>;

/** Is told an output's format before its first byte. It has the header written to `out`, unless that is not wanted. */
export type Opening = (format: Format, writeHeader: () => void, out: Output) => void;

/** Writes all of a batch before it returns. */
export type Sink = (batch: readonly Buffer[]) => void;

/** Somewhere that bytes can go. */
export interface Target {
  sink: Sink | Writable;
  /** By default, the header is written. */
  opening?: Opening;
  /** Turns the output into what the sink gets, compression included. By default it is only compressed, if that is wanted. */
  encode?(batches: Batches): Batches;
  /** Called once all is written. */
  commit?(): Promise<void>;
  /** Called last, also after a failure. */
  close?(): Promise<void>;
}
