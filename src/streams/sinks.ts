import type { Format } from '../formats/format.js';
import { OptionError } from '../model/errors.js';
import type { Notify } from '../model/notices.js';
import { AlignmentAssembler, type AlignmentSink, editing } from '../operations/alignment/assembler.js';
import { ResultAssembler, type ResultSink } from '../operations/search/assembler.js';
import { flagOf, optionsInUse } from './options/definitions.js';
import type { ConvertOptions } from './options/types.js';
import { asAlignments } from './pairs.js';
import type { EventSink } from './parse/stretch-parser.js';

/** Leads the events of a search report to a sink of results. */
export function toResults(options: ConvertOptions, sink: ResultSink, notify: Notify): EventSink {
  if (options.stack)
    throw new OptionError('--stack makes alignments. Choose a format for them, such as --to a3m or --to stockholm');
  const [edit] = optionsInUse(options, 'edit');
  if (edit) throw new OptionError(`${flagOf(edit)} edits alignments, but the output is a search report`);
  return new ResultAssembler(options, sink, notify);
}

/** Leads the events of either kind of format to a sink of alignments. */
export function toAlignments(from: Format, options: ConvertOptions, sink: AlignmentSink, notify: Notify): EventSink {
  const edited = editing(options, sink);
  if (from.kind === 'search' || from.readAs)
    return new ResultAssembler(options, asAlignments(options, edited, notify), notify);
  if (options.stack)
    throw new OptionError(`--stack joins the HSPs of a search report, but the input is an alignment (${from.name})`);
  const [filter] = optionsInUse(options, 'filter');
  if (filter)
    throw new OptionError(`${flagOf(filter)} filters search reports, but the input is an alignment (${from.name})`);
  return new AlignmentAssembler(options, edited);
}
