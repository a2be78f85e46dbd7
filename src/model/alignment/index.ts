// The public part of the alignment model.
export type { AlignmentEvent } from './events.js';
export { LocatableSeq } from './locatable-seq.js';
export type * from './records.js';
export { SimpleAlign } from './simple-align.js';
