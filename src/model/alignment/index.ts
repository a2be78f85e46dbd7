// The public part of the alignment model.
export type { MatchLineMarks } from './consensus.js';
export type { EditCosts } from './edit-distance.js';
export type { AlignmentEvent } from './events.js';
export { LocatableSeq } from './locatable-seq.js';
export type { ColumnLocation } from './positions.js';
export type { StrandedSpan, StrandTest } from './ranges.js';
export type * from './records.js';
export * from './sequence-match.js';
export { SimpleAlign, type SliceOptions } from './simple-align.js';
