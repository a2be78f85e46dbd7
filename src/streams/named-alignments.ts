import { basename } from 'node:path';
import { copyOf } from '../formats/kit/text.js';
import type { SimpleAlign } from '../model/alignment/simple-align.js';
import { ConversionError } from '../model/errors.js';
import { AlignmentEditor } from '../operations/alignment/editor.js';
import { type AlignmentSink, EditedSink } from '../operations/alignment/sink.js';
import { nameOf, pathOf, type Source } from './input/source.js';
import type { ConvertOptions } from './options/types.js';
import { readRecords } from './read.js';
import { reporter } from './reporter.js';
import { withSideFiles } from './side-files.js';
import { toAlignments } from './sinks.js';

/** An alignment among those of several sources, or what was made of it. */
export interface Named<T> {
  alignment: T;
  /** One word: its id, else its file's name without the suffix, else `alignment`. It may repeat. */
  name: string;
  /** Where it is, for messages. */
  origin: string;
}

const SUFFIXES = /(?<=.)(?:\.[^.]*)?\.(?:gz|bgz|bz2|xz|zst)$|(?<=.)\.[^.]*$/i;

/** Reads the alignments of the sources in turn. `onEnd` hears of each source when it has been read. */
export function readNamedAlignments(
  sources: readonly Source[],
  options: ConvertOptions,
  onEnd?: (source: Source) => void,
): AsyncGenerator<Named<SimpleAlign>> {
  return readNamed<SimpleAlign>(
    sources,
    options,
    (deliver) => ({ alignment: (alignment) => deliver(alignment) }),
    onEnd,
  );
}

/** The same for what a sink makes of each alignment. */
export async function* readNamed<T extends { id?: string | undefined }>(
  sources: readonly Source[],
  given: ConvertOptions,
  sinkOf: (deliver: (made: T) => void) => AlignmentSink,
  onEnd?: (source: Source) => void,
): AsyncGenerator<Named<T>> {
  const options = await withSideFiles(given);
  const editor = new AlignmentEditor(options, reporter(options));
  for (const source of sources) {
    const stem = basename(pathOf(source) ?? 'alignment').replace(SUFFIXES, '');
    let edited: EditedSink | undefined;
    const reader = readRecords<T>(source, options, undefined, (batch, format, notify) => {
      edited ??= new EditedSink(
        editor,
        sinkOf((made) => batch.push(made)),
        sources.length === 1,
      );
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
