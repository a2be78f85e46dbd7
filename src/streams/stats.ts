import { kindOfEmptyInput } from '../formats/lookup.js';
import { defined } from '../model/defined.js';
import { AlignmentEditor } from '../operations/alignment/editor.js';
import { EditedSink } from '../operations/alignment/sink.js';
import { AlignmentTally } from '../operations/stats/alignment-tally.js';
import { SearchTally, STATISTICS } from '../operations/stats/search-tally.js';
import type { Stats } from '../operations/stats/stats.js';
import { encodeInput } from './encode-input.js';
import type { Input } from './input/input.js';
import { queued, type Source } from './input/source.js';
import { openAllInputs } from './open-input.js';
import { checkOptions } from './options/check.js';
import type { ConvertOptions } from './options/types.js';
import { OutputEncoder } from './output/encoder.js';
import { InputParser } from './parse/input-parser.js';
import { reporter } from './reporter.js';
import { withSideFiles } from './side-files.js';
import { toAlignments } from './sinks.js';

/** Counts what the sources hold together, after filters and edits. One hit or alignment is in memory at a time. */
export async function computeStats(source: Source | readonly Source[], given: ConvertOptions = {}): Promise<Stats> {
  checkOptions(given);
  const options = await withSideFiles(given);
  const notify = reporter(options);
  let counter: OutputEncoder | undefined;
  let alignment: AlignmentTally | undefined;
  let editor: AlignmentEditor | undefined;
  const count = (input: Input): AsyncIterable<unknown> => {
    if (input.format.kind === 'search') {
      counter ??= new OutputEncoder(STATISTICS, options, notify);
      return encodeInput(input, counter, options, notify);
    }
    alignment ??= new AlignmentTally();
    editor ??= new AlignmentEditor(options, notify);
    const sink = toAlignments(input.format, options, new EditedSink(editor, alignment, false), notify);
    return new InputParser(input, options, sink, notify).run();
  };
  for await (const input of openAllInputs(queued(source), options, { notify })) for await (const _ of count(input));
  const search = counter?.serializer as SearchTally | undefined;
  editor?.end();

  if (search || alignment) return defined({ search: search?.stats(), alignment: alignment?.stats() });
  const kind = kindOfEmptyInput(options.from);
  return kind === 'search' ? { search: new SearchTally().stats() } : { alignment: new AlignmentTally().stats() };
}
