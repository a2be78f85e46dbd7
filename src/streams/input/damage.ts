import { ParseError } from '../../model/errors.js';
import type { Chunks } from './chunks.js';

/** Compressed data that fails its checks. Offsets count the compressed bytes. */
export class Damage extends ParseError {
  /** Where the last part before the damage ends that has passed its own check, if the decoder can tell. */
  readonly soundEnd: number;

  constructor(reason: string, soundEnd = 0) {
    super('MALFORMED', reason);
    this.soundEnd = soundEnd;
  }
}

/** A damaged stretch of which nothing was delivered, so that `lenient` can pass over it. */
export class Gap extends Damage {
  /** Where the data is sound again, and its content from there on. */
  readonly next: { offset: number; chunks(): Chunks } | undefined;

  constructor(reason: string, soundEnd: number, next?: Gap['next']) {
    super(reason, soundEnd);
    this.next = next;
  }
}
