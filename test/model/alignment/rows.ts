import { LocatableSeq, SimpleAlign } from '../../../src/index.js';

export const row = (sequence, values = {}) => new LocatableSeq({ id: 'r', sequence, ...values });

/** An alignment whose rows are named a, b, c and so on. */
export const alignmentOf = (...sequences) =>
  new SimpleAlign(sequences.map((sequence, index) => row(sequence, { id: String.fromCharCode(97 + index) })));

export const textsOf = (alignment) => alignment.sequences.map(({ sequence }) => sequence);

export const namesOf = (alignment) => alignment.sequences.map((each) => alignment.displayName(each));
