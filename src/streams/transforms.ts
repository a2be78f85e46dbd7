import type { TransformOptions } from 'node:stream';
import type { Format } from '../formats/format.js';
import type { AlignmentEvent } from '../model/alignment/events.js';
import type { SimpleAlign } from '../model/alignment/simple-align.js';
import { OptionError } from '../model/errors.js';
import type { SearchEvent } from '../model/search/events.js';
import type { Result } from '../model/search/result.js';
import { AlignmentAssembler } from '../operations/alignment/assembler.js';
import { BatchGatherer } from '../operations/search/gatherer.js';
import { GeneratorTransform } from './generator-transform.js';
import { nameOf } from './input/source.js';
import { checkOptions } from './options/check.js';
import type {
  AlignmentBuilderOptions,
  AlignmentWriterOptions,
  ResultBuilderOptions,
  ResultWriterOptions,
  TokenizerOptions,
} from './options/types.js';
import { readInSteps, type SinkFactory } from './read.js';
import { reporter } from './reporter.js';
import { withSideFiles } from './side-files.js';
import { editing, toAlignments } from './sinks.js';
import { serialized, startEncoder } from './write.js';

/** A record or a batch of events can be large, so few wait between two streams. */
const OBJECTS: TransformOptions = { objectMode: true, highWaterMark: 2 };

/** How the other tokenizer's events begin. A builder would pass over them all, and its output would look empty. */
const FOREIGN_EVENT = { SearchTokenizer: 'alignmentStart', AlignmentTokenizer: 'resultStart' };

/** What the two tokenizers share. */
export abstract class Tokenizer<Event> extends GeneratorTransform<Buffer, Event[]> {
  /** The name of the input's format, once it is known. */
  format: string | undefined;
  #sourceName: string | undefined;

  /** @internal */
  constructor(options: TokenizerOptions, kind: Format['kind'] | undefined, sinkOf: SinkFactory<Event>) {
    checkOptions(options);
    super({ readableObjectMode: true, readableHighWaterMark: 2, signal: options.signal });
    this.once('pipe', (source) => {
      this.#sourceName = nameOf(source);
    });
    this.start((chunks) =>
      readInSteps<Event>([chunks], { sourceName: this.#sourceName, ...options }, kind, (batch, format, ...rest) => {
        this.format = format.name;
        return sinkOf(batch, format, ...rest);
      }),
    );
  }
}

/** Bytes of a search report in, arrays of `SearchEvent` out. It decompresses, decodes and detects the format. */
export class SearchTokenizer extends Tokenizer<SearchEvent> {
  constructor(options: TokenizerOptions = {}) {
    super(options, 'search', (batch) => ({
      holds: 'hit',
      joinsHits: true,
      handle: (event: SearchEvent) => batch.push(event),
    }));
  }
}

/** Bytes in, arrays of `AlignmentEvent` out. A search report gives an alignment for each HSP. */
export class AlignmentTokenizer extends Tokenizer<AlignmentEvent> {
  constructor(options: TokenizerOptions = {}) {
    super(options, undefined, (batch, format, notify) => {
      if (format.kind === 'alignment' && !format.readAs) {
        return { holds: 'record', handle: (event: AlignmentEvent) => batch.push(event) };
      }
      const sink = editing({}, { alignment: (alignment) => batch.push(...eventsOf(alignment)) }, notify);
      return toAlignments(format, {}, sink, notify);
    });
  }
}

/** Arrays of `SearchEvent` in, a `Result` for each query out. It applies the filters. */
export class ResultBuilder extends GeneratorTransform<SearchEvent[], Result> {
  constructor(options: ResultBuilderOptions = {}) {
    checkOptions(options);
    super({ ...OBJECTS, signal: options.signal });
    const built: Result[] = [];
    if (options.group || options.swap) throw new OptionError('a ResultBuilder cannot group or swap. readResults can');
    const notify = reporter(options);
    const sink = { keeps: true, result: (result: Result) => built.push(result) };
    this.start(async function* (batches) {
      yield* assembled(
        batches,
        'SearchTokenizer',
        new BatchGatherer(await withSideFiles(options), sink, notify),
        built,
      );
      notify({ type: 'end' });
    });
  }
}

/** Arrays of `AlignmentEvent` in, a `SimpleAlign` for each alignment out. It makes the edits. */
export class AlignmentBuilder extends GeneratorTransform<AlignmentEvent[], SimpleAlign> {
  constructor(options: AlignmentBuilderOptions = {}) {
    checkOptions(options);
    super({ ...OBJECTS, signal: options.signal });
    const built: SimpleAlign[] = [];
    const sink = { keeps: true, alignment: (alignment: SimpleAlign) => built.push(alignment) };
    // Wrong edits are thrown here, and not later by the stream.
    editing(options, sink, () => {});
    this.start(async function* (batches) {
      const edited = editing(await withSideFiles(options), sink, reporter(options));
      yield* assembled(batches, 'AlignmentTokenizer', new AlignmentAssembler(options, edited), built);
      edited.end();
      yield* built;
    });
  }
}

/** `Result` objects in, bytes out. */
export class ResultWriter extends GeneratorTransform<Result, Buffer> {
  constructor(options: ResultWriterOptions = {}) {
    const encoder = startEncoder('search', options);
    super({ writableObjectMode: true, writableHighWaterMark: 2, signal: options.signal });
    this.start((results) => flat(serialized(results, encoder, (result) => encoder.writeResult(result))));
  }
}

/** `SimpleAlign` objects in, bytes out. */
export class AlignmentWriter extends GeneratorTransform<SimpleAlign, Buffer> {
  constructor(options: AlignmentWriterOptions = {}) {
    const encoder = startEncoder('alignment', options);
    super({ writableObjectMode: true, writableHighWaterMark: 2, signal: options.signal });
    this.start((alignments) => flat(serialized(alignments, encoder, (alignment) => encoder.writeAlignment(alignment))));
  }
}

function eventsOf(alignment: SimpleAlign): AlignmentEvent[] {
  const { type: _, sequences, ...header } = alignment.toJSON();
  const rows = sequences.map((row): AlignmentEvent => ({ type: 'row', row }));
  return [{ type: 'alignmentStart' }, ...rows, { type: 'alignmentEnd', header }];
}

async function* assembled<Event extends { type: string }, T>(
  batches: AsyncIterable<Event[]>,
  tokenizer: keyof typeof FOREIGN_EVENT,
  assembler: { handle(event: Event): void; flush?(): void },
  built: T[],
): AsyncGenerator<T, void, void> {
  for await (const batch of batches) {
    if (!Array.isArray(batch) || batch[0]?.type === FOREIGN_EVENT[tokenizer]) {
      throw new TypeError(`this builder takes the arrays of events that ${tokenizer} gives`);
    }
    try {
      for (const event of batch) {
        assembler.handle(event);
        if (built.length > 0) yield* built.splice(0);
      }
      assembler.flush?.();
    } finally {
      yield* built.splice(0);
    }
  }
}

async function* flat(batches: AsyncIterable<Buffer[]>): AsyncGenerator<Buffer, void, void> {
  for await (const batch of batches) for (const chunk of batch) yield Buffer.from(chunk);
}
