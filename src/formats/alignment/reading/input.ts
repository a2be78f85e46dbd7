import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader, Annotation, SequenceRecord } from '../../../model/alignment/records.js';
import type { LineInput, Reading } from '../../reader.js';

/** The lines of an alignment file. */
export type Input = LineInput<AlignmentEvent>;

/** Moves to the next line that has text, or to the end of the input. */
export function* skipBlankLines(input: Input): Reading {
  while (input.line === '' && !input.done) yield;
}

/** The `read` of a format whose files are one alignment after another, with any blank lines between them. */
export function eachAlignment(readAlignment: (input: Input) => Reading): (input: Input) => Reading {
  return function* (input) {
    yield* skipBlankLines(input);
    while (!input.done) {
      yield* readAlignment(input);
      yield* skipBlankLines(input);
    }
  };
}

/** Reports the rows and the end of the open alignment. */
export function endAlignment(input: Input, rows: readonly SequenceRecord[], header?: AlignmentHeader): void {
  for (const row of rows) input.emit({ type: 'row', row });
  input.emit({ type: 'alignmentEnd', header });
}

/** Adds a note to an alignment or a row. */
export function annotate(owner: { annotations?: Annotation[] }, tag: string, value: string): void {
  owner.annotations ??= [];
  owner.annotations.push({ tag, value });
}

/** Adds a line to the description of an alignment or a row. */
export function describe(owner: { description?: string }, text: string): void {
  if (text !== '') owner.description = owner.description === undefined ? text : `${owner.description} ${text}`;
}
