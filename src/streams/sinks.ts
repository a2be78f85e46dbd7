import type { Format } from '../formats/format.js';
import type { ReaderTraits } from '../formats/kit/alignment/passage.js';
import { OptionError } from '../model/errors.js';
import type { Notify } from '../model/notices.js';
import { AlignmentAssembler } from '../operations/alignment/assembler.js';
import { AlignmentEditor } from '../operations/alignment/editor.js';
import { type AlignmentSink, EditedSink } from '../operations/alignment/sink.js';
import { BatchGatherer } from '../operations/search/gatherer.js';
import type { ResultSink } from '../operations/search/sink.js';
import { flagOf, optionsInUse } from './options/definitions.js';
import type { ConvertOptions } from './options/types.js';
import { asAlignments } from './pairs.js';
import { checkHeldHits } from './parse/heap.js';
import type { EventSink } from './parse/stretch-parser.js';

/** Leads the events of a search report to a sink of results. */
export function toResults(options: ConvertOptions, sink: ResultSink, notify: Notify): EventSink {
  if (options.stack)
    throw new OptionError('--stack makes alignments. Choose a format for them, such as --to a3m or --to stockholm');
  const [edit] = optionsInUse(options, 'edit');
  if (edit) throw new OptionError(`${flagOf(edit)} edits alignments, but the output is a search report`);
  return new BatchGatherer({ ...options, checkHeldHits }, sink, notify);
}

/** Puts the edits before a sink, for all inputs of a run. Its `end` must be called after the last. */
export function editing(options: ConvertOptions, sink: AlignmentSink, notify: Notify): EditedSink {
  return new EditedSink(new AlignmentEditor(options, notify, sink.positionsApart), sink, true);
}

/** Leads the events of either kind of format to a sink of alignments. */
export function toAlignments(from: Format, options: ConvertOptions, edited: EditedSink, notify: Notify): EventSink {
  if (from.kind === 'search' || from.readAs) {
    return Object.assign(
      new BatchGatherer({ ...options, checkHeldHits }, asAlignments(options, edited, notify), notify),
      {
        end: () => edited.end(),
      },
    );
  }
  if (options.stack)
    throw new OptionError(`--stack joins the HSPs of a search report, but the input is an alignment (${from.name})`);
  const [filter] = optionsInUse(options, 'filter');
  if (filter)
    throw new OptionError(`${flagOf(filter)} filters search reports, but the input is an alignment (${from.name})`);
  return new AlignmentAssembler(options, edited, from.reader as ReaderTraits);
}
