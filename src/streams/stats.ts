import { kindOfEmptyInput } from '../formats/lookup.js';
import { defined } from '../model/defined.js';
import { EditedSink } from '../operations/alignment/assembler.js';
import { AlignmentEditor } from '../operations/alignment/editor.js';
import { AlignmentTally } from '../operations/stats/alignment-tally.js';
import { SearchTally } from '../operations/stats/search-tally.js';
import type { Stats } from '../operations/stats/stats.js';
import { queued, type Source } from './input/source.js';
import type { ConvertOptions } from './options/types.js';
import { readRecords, type SinkFactory } from './read.js';
import { withSideFiles } from './side-files.js';
import { toAlignments, toResults } from './sinks.js';

/** Counts what the sources hold together, after filters and edits. One hit or alignment is in memory at a time. */
export async function computeStats(source: Source | readonly Source[], given: ConvertOptions = {}): Promise<Stats> {
  const options = await withSideFiles(given);
  let search: SearchTally | undefined;
  let alignment: AlignmentTally | undefined;
  let editor: AlignmentEditor | undefined;
  const sinkOf: SinkFactory<never> = (_, format, notify) => {
    if (format.kind === 'search') {
      search ??= new SearchTally();
      return toResults(options, search, notify);
    }
    alignment ??= new AlignmentTally();
    editor ??= new AlignmentEditor(options, notify);
    return toAlignments(format, options, new EditedSink(editor, alignment, false), notify);
  };
  // The tallies make no records, so the first step reads the whole source.
  for (const each of queued(source)) await readRecords(each, options, undefined, sinkOf).next();
  editor?.end();

  if (search || alignment) return defined({ search: search?.stats(), alignment: alignment?.stats() });
  const kind = kindOfEmptyInput(options.from);
  return kind === 'search' ? { search: new SearchTally().stats() } : { alignment: new AlignmentTally().stats() };
}
