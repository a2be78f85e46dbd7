import type { Hit } from '../../model/search/hit.js';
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
import { hitTable } from './hit-table.js';
import { closingLines, hitLines, queryLines } from './report.js';
import type { Screen } from './screen.js';

type Lines = Iterable<string>;

/** The hits of a table are held until it is whole, so it lists no more than these. */
const LONGEST_TABLE = 500;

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
  const held: Hit[] = [];
  let count = 0;
  const release = (remarks: string[]): void => {
    const hits = held.splice(0);
    if (hits.length === 0) return;
    batch.push(hitTable(hits, screen), [...remarks, ''], ...hits.map((hit) => hitLines(hit, screen)));
  };
  return {
    hit: (hit, result) => {
      if (count++ === 0) batch.push(queryLines(result, screen));
      if (count <= LONGEST_TABLE) held.push(hit);
      else {
        release([screen.fit(`  These are the first ${LONGEST_TABLE} hits`)]);
        batch.push(hitLines(hit, screen));
      }
    },
    result: (result) => {
      if (count === 0) batch.push(queryLines(result, screen));
      release([]);
      batch.push(closingLines(result, count > 0, screen));
      count = 0;
    },
  };
}

function alignmentSink(batch: Lines[], { flatNames }: ConvertOptions, screen: Screen): AlignmentSink {
  return {
    alignment: (alignment) =>
      batch.push(alignmentLines(flatNames ? alignment.setDisplayNameFlat() : alignment, screen)),
  };
}
