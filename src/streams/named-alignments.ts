import { basename } from 'node:path';
import { copyOf } from '../formats/kit/text.js';
import type { SimpleAlign } from '../model/alignment/simple-align.js';
import { ConversionError } from '../model/errors.js';
import { EditedSink } from '../operations/alignment/assembler.js';
import { AlignmentEditor } from '../operations/alignment/editor.js';
import { nameOf, pathOf, type Source } from './input/source.js';
import type { ConvertOptions } from './options/types.js';
import { readRecords } from './read.js';
import { reporter } from './reporter.js';
import { withSideFiles } from './side-files.js';
import { toAlignments } from './sinks.js';

/** An alignment among those of several sources. */
export interface NamedAlignment {
  alignment: SimpleAlign;
  /** One word: its id, else its file's name without the suffix, else `alignment`. It may repeat. */
  name: string;
  /** Where it is, for messages. */
  origin: string;
}

const SUFFIXES = /(?<=.)(?:\.[^.]*)?\.(?:gz|bgz|bz2|xz|zst)$|(?<=.)\.[^.]*$/i;

/** Reads the alignments of the sources in turn. `onEnd` hears of each source when it has been read. */
export async function* readNamedAlignments(
  sources: readonly Source[],
  given: ConvertOptions,
  onEnd?: (source: Source) => void,
): AsyncGenerator<NamedAlignment> {
  const options = await withSideFiles(given);
  const editor = new AlignmentEditor(options, reporter(options));
  for (const source of sources) {
    const stem = basename(pathOf(source) ?? 'alignment').replace(SUFFIXES, '');
    let edited: EditedSink | undefined;
    const reader = readRecords<SimpleAlign>(source, options, undefined, (batch, format, notify) => {
      edited ??= new EditedSink(editor, { alignment: (alignment) => batch.push(alignment) }, sources.length === 1);
      return toAlignments(format, options, edited, notify);
    });
    for await (const alignment of reader) {
      const origin = reader.count === 1 ? nameOf(source) : `${nameOf(source)}, alignment ${reader.count}`;
      yield { alignment, name: copyOf(alignment.id || stem).replace(/\s+/g, '_'), origin };
    }
    onEnd?.(source);
  }
  if (sources.length > 1) editor.end();
}

/** Does some work on an alignment, and tells which alignment it was if that cannot be done. */
export function withOrigin<T>(origin: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof ConversionError ? new ConversionError(error.code, `${origin}: ${error.message}`) : error;
  }
}

/** Returns the function that makes names distinct, by adding `_2`, `_3` and so on to repeats. */
export function distinctNamer(): (name: string) => string {
  const uses = new Map<string, number>();
  return (name) => {
    let count = uses.get(name) ?? 0;
    let distinct = name;
    while (uses.has(distinct)) distinct = `${name}_${++count}`;
    uses.set(distinct, 1).set(name, Math.max(count, 1));
    return distinct;
  };
}
