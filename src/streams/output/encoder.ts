import type { Format } from '../../formats/format.js';
import { formatsNamed, formatsOfPath, formatsThat } from '../../formats/lookup.js';
import { batchesOf, Output } from '../../formats/output.js';
import type { AlignmentSerializer, SearchSerializer, WriteContext } from '../../formats/writer.js';
import { SimpleAlign } from '../../model/alignment/simple-align.js';
import { OptionError } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import { Result } from '../../model/search/result.js';
import type { Findings } from '../../operations/alignment/edits/edit.js';
import type { EditedSink } from '../../operations/alignment/sink.js';
import type { ResultSink } from '../../operations/search/sink.js';
import { deliverResult } from '../../operations/search/sink.js';
import { flagOf, optionsInUse } from '../options/definitions.js';
import type { ConvertOptions, OutputOptions } from '../options/types.js';
import { asAlignments, warningForPairs } from '../pairs.js';
import type { EventSink } from '../parse/stretch-parser.js';
import { editing, toAlignments, toResults } from '../sinks.js';
import { DeferredText } from './deferred.js';
import type { Opening } from './target.js';

const DEFAULT_FORMATS = { search: 'tsv', alignment: 'fasta' };

/** The format to write records of one kind in: the user's own writer, the one named, the suffix's, or the default. */
export function outputFormat(kind: Format['kind'], options: { to?: string; writer?: object }, path?: string): Format {
  if (options.writer)
    return { kind, name: 'your writer', suffixes: [], description: '', writer: options.writer } as Format;
  const name = options.to ?? formatsOfPath(path ?? '', formatsThat('write'))[0]?.name ?? DEFAULT_FORMATS[kind];
  // A search report can be written as alignments, but not the other way round.
  const formats = formatsNamed(name, 'write', kind === 'alignment' ? kind : undefined);
  return formats.find((format) => format.kind === kind) ?? formats[0];
}

/** One output being written: a format's serializer and the bytes that it has made. */
export class OutputEncoder {
  readonly format: Format;
  readonly out = new Output();
  readonly serializer: SearchSerializer | AlignmentSerializer;
  readonly #notify: Notify;
  readonly #options: Pick<ConvertOptions, 'stack'>;
  readonly #deferred: DeferredText;
  #takesResults = false;
  #edited: EditedSink | undefined;

  constructor(
    format: Format,
    options: OutputOptions & Pick<ConvertOptions, 'stack' | 'tempDir'>,
    notify: Notify,
    setting: Pick<WriteContext, 'path' | 'isInPieces'> = {},
  ) {
    const { writer } = format;
    if (!writer) throw new TypeError(`${format.name} has no writer`);
    const warn: WriteContext['warn'] = (code, given) => {
      const message = this.#takesResults ? warningForPairs(options, code, given) : given;
      if (message !== undefined) notify({ type: 'once', warning: { code, message, format: format.name } });
    };
    this.format = format;
    this.#notify = notify;
    this.#options = options;
    this.#deferred = new DeferredText(options.tempDir);
    this.serializer = writer.serializer({
      options,
      out: this.out,
      defer: (text) => this.#deferred.add(text),
      warn,
      ...setting,
    });
    for (const option of optionsInUse(options, 'layout')) {
      const taken = writer.takes?.some((name) => name === option.name) ?? true;
      // The alphabet is also put on the alignments themselves.
      if (taken || (option.name === 'alphabet' && format.kind === 'alignment')) continue;
      warn(`UNUSED_${option.name.toUpperCase()}`, `${flagOf(option)} has no effect on ${format.name}`);
    }
  }

  /** Writes the format's header, or leaves it to the destination's `opening` whether to. */
  begin(opening?: Opening): void {
    const writeHeader = (): void => this.serializer.begin?.();
    if (opening) opening(this.format, writeHeader, this.out);
    else writeHeader();
  }

  /** Ends the output, and gives all the bytes that are left. */
  *finish(): Generator<Buffer[], void, void> {
    this.#edited?.end();
    this.serializer.end?.();
    yield* batchesOf(this.out.takeParts());
    yield* this.#deferred.take();
  }

  /** In a thread: hands over what the last piece gave besides bytes, as plain data. */
  takePart(): unknown {
    this.#edited?.release();
    const part = this.serializer.takePart?.();
    return this.#edited ? [part, this.#edited.editor.takeFindings()] : part;
  }

  /** Takes such a part, before the bytes of its piece. */
  addPart(whole: unknown): void {
    const [part, findings] = this.#edited ? (whole as [unknown, Findings[]]) : [whole, []];
    this.#edited?.release();
    this.#edited?.editor.addFindings(findings);
    if (part !== undefined) this.serializer.addPart?.(part);
  }

  /** Where the events of an input go on their way to this output. */
  sinkFor(from: Format, options: ConvertOptions): EventSink {
    const { serializer } = this;
    this.#takesResults = from.kind === 'search' || from.readAs !== undefined;
    if ('alignment' in serializer) {
      this.#edited ??= editing(options, serializer, this.#notify);
      return toAlignments(from, options, this.#edited, this.#notify);
    }
    if (from.kind === 'search') return toResults(options, serializer, this.#notify);
    throw new OptionError(
      `an alignment (${from.name}) and a search report cannot go into one ${this.format.name} output`,
    );
  }

  writeResult(result: Result): void {
    if (!(result instanceof Result))
      throw new TypeError('expected a Result. Result.fromJSON makes one of a plain record');
    const { serializer } = this;
    this.#takesResults = true;
    if (this.#options.stack && !('alignment' in serializer))
      throw new OptionError('--stack makes alignments, but the output is a search report');
    const sink: ResultSink =
      'alignment' in serializer ? asAlignments(this.#options, serializer, this.#notify) : serializer;
    deliverResult(result, sink);
  }

  writeAlignment(alignment: SimpleAlign): void {
    if (!(alignment instanceof SimpleAlign)) throw new TypeError('expected a SimpleAlign');
    if (!('alignment' in this.serializer)) throw new OptionError(`${this.format.name} cannot hold alignments`);
    this.serializer.alignment(alignment);
  }
}
