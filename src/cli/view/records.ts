import { AlignmentEditor } from '../../operations/alignment/editor.js';
import { type AlignmentSink, EditedSink } from '../../operations/alignment/sink.js';
import type { ResultSink } from '../../operations/search/sink.js';
import type { Source } from '../../streams/input/source.js';
import { optionsInUse } from '../../streams/options/definitions.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import { readRecords } from '../../streams/read.js';
import { reporter } from '../../streams/reporter.js';
import { withSideFiles } from '../../streams/side-files.js';
import { toAlignments, toResults } from '../../streams/sinks.js';
import { alignmentLines } from './alignment.js';
import { closingLines, hitLines, queryLines } from './report.js';
import type { Screen } from './screen.js';

type Lines = Iterable<string>;

/** The lines that show each hit or alignment of the sources. With edits, a report's HSPs are shown as alignments. */
export async function* viewRecords(
  sources: readonly Source[],
  options: ConvertOptions,
  screen: Screen,
): AsyncGenerator<Lines> {
  const edited = optionsInUse(options, 'edit').length > 0;
  const read = await withSideFiles(options);
  const editor = new AlignmentEditor(read, reporter(read));
  yield* readRecords<Lines>(sources, read, undefined, (batch, format, notify) =>
    format.kind === 'search' && !edited
      ? toResults(read, reportSink(batch, screen), notify)
      : toAlignments(format, read, new EditedSink(editor, alignmentSink(batch, options, screen), false), notify),
  );
  editor.end();
}

function reportSink(batch: Lines[], screen: Screen): ResultSink {
  let hasHits = false;
  return {
    hit: (hit, result) => {
      if (!hasHits) batch.push(queryLines(result, screen));
      hasHits = true;
      batch.push(hitLines(hit, screen));
    },
    result: (result) => {
      if (!hasHits) batch.push(queryLines(result, screen));
      batch.push(closingLines(result, hasHits, screen));
      hasHits = false;
    },
  };
}

function alignmentSink(batch: Lines[], { flatNames }: ConvertOptions, screen: Screen): AlignmentSink {
  return {
    alignment: (alignment) =>
      batch.push(alignmentLines(flatNames ? alignment.setDisplayNameFlat() : alignment, screen)),
  };
}
