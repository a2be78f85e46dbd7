import type { AlignmentEvent } from '../../../../model/alignment/events.js';
import type { AlignmentHeader, Annotation, SequenceRecord } from '../../../../model/alignment/records.js';
import type { LineInput, ReadContext, Reading } from '../../../reader.js';
import { skipBlankLines } from '../../blank-lines.js';
import { addTrack, trackTagOf } from '../track-rows.js';

/** Where a reader of alignments reports to. */
export type Context = ReadContext<AlignmentEvent>;

/** The lines of an alignment file. */
export type Input = LineInput<AlignmentEvent>;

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

/**
 * The same for a format in which any row looks like the start of an alignment. After damage it moves past the rest
 * of that alignment with `skipRest`, so that a part is never taken for a whole.
 */
export function eachBareAlignment(
  readAlignment: (input: Input) => Reading,
  skipRest: (input: Input) => Reading,
): (input: Input) => Reading {
  const read = eachAlignment(readAlignment);
  return function* (input: LineInput<AlignmentEvent, { hasBegun: true }>) {
    if (input.carry.hasBegun) yield* skipRest(input);
    input.carry.hasBegun = true;
    yield* read(input);
  };
}

/** Moves past the next `//`, or to the end of the input. */
export function* skipPastSlashes(input: Input): Reading {
  while (!input.done && input.line !== '//') yield;
  if (!input.done) yield;
}

/** Reports the rows and the end of the open alignment. Those that are annotations by their name go to the header. */
export function endAlignment(context: Context, rows: readonly SequenceRecord[], header?: AlignmentHeader): void {
  for (const row of rows) {
    const tag = trackTagOf(row.id);
    if (tag === undefined || row.sequence.length !== rows[0]?.sequence.length) context.emit({ type: 'row', row });
    else {
      header ??= {};
      addTrack(header, tag, row);
    }
  }
  context.emit({ type: 'alignmentEnd', header });
}

/** Adds a note to an alignment or a row. */
export function annotate(owner: { annotations?: Annotation[] }, tag: string, value: string): void {
  if (owner.annotations) owner.annotations.push({ tag, value });
  else owner.annotations = [{ tag, value }];
}

/** Adds a line to the description of an alignment or a row. */
export function describe(owner: { description?: string }, text: string): void {
  if (text !== '') owner.description = owner.description === undefined ? text : `${owner.description} ${text}`;
}
