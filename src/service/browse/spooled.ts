// A file that cannot be read from the middle is read once, and its events are kept in a temporary file, a line of JSON each.

import type { Format } from '../../formats/format.js';
import { ParseError } from '../../model/errors.js';
import type { Notify } from '../../model/notices.js';
import { NameCollector } from '../../streams/indexes/names.js';
import { reportingFormat } from '../../streams/indexes/survey.js';
import { openAll } from '../../streams/input/open.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import { InputParser } from '../../streams/parse/input-parser.js';
import type { AnyEvent, EventSink } from '../../streams/parse/stretch-parser.js';
import { type Extent, TempFile } from '../../streams/temp-file.js';
import type { Bundle, Bundling } from './bundle.js';

/** The characters of events that are written and read at once. A bundle ends with the first record after as many. */
const BLOCK_SIZE = 1 << 18;

/** Reads a file of any kind, in any container. */
export async function spooled(path: string, options: ConvertOptions, notify: Notify): Promise<Bundling> {
  const inputs = openAll(path, options, { notify });
  const { value: first } = await inputs.next();
  if (!first) return { format: undefined, bundles: [], lacksIndex: false, close: () => {} };
  const format = reportingFormat(first.format);
  const log = new EventLog(format.kind, options.tempDir);

  async function* bundles(): AsyncGenerator<[Bundle, Uint8Array]> {
    try {
      for (let input = first; input; input = (await inputs.next()).value) {
        if (reportingFormat(input.format).kind !== format.kind)
          throw new ParseError('UNSUPPORTED', 'the archive holds both reports and alignments', {
            source: input.source,
          });
        for await (const _ of new InputParser(input, options, log, notify).run(BLOCK_SIZE)) yield* log.take();
      }
    } finally {
      await inputs.return();
      log.endBundle();
      yield* log.take();
    }
  }
  return { format, bundles: bundles(), lacksIndex: false, close: () => log.scratch.close() };
}

class EventLog implements EventSink {
  readonly holds: 'hit' | 'row';
  readonly joinsHits = true;
  readonly scratch: TempFile;
  readonly #names: NameCollector;
  readonly #done: [Bundle, Uint8Array][] = [];
  #lines = '';
  #blocks: Extent[] = [];

  constructor(kind: Format['kind'], folder: string | undefined) {
    this.scratch = new TempFile(folder);
    this.holds = kind === 'search' ? 'hit' : 'row';
    this.#names = new NameCollector(kind);
  }

  handle(event: AnyEvent): void {
    this.#lines += `${JSON.stringify(plain(event))}\n`;
    this.#names.sink.handle(event);
    if (this.#lines.length >= BLOCK_SIZE) this.#endBlock();
    if (this.#blocks.length > 0 && (event.type === 'resultEnd' || event.type === 'alignmentEnd')) this.endBundle();
  }

  flush(): void {
    this.#names.sink.flush?.();
  }

  endBundle(): void {
    this.#endBlock();
    this.flush();
    const [blocks, { count, text }, { scratch }] = [this.#blocks, this.#names.take(), this];
    function* read(sink: EventSink): Generator<void> {
      for (const { position, length } of blocks) {
        for (const line of scratch.bytesAt(position, length).toString().split('\n'))
          if (line) sink.handle(JSON.parse(line));
        yield sink.flush?.();
      }
    }
    this.#done.push([{ count, size: blocks.reduce((sum, { length }) => sum + length, 0), read }, text]);
    this.#blocks = [];
  }

  take(): [Bundle, Uint8Array][] {
    return this.#done.splice(0);
  }

  #endBlock(): void {
    this.#blocks.push(this.scratch.write(Buffer.from(this.#lines)));
    this.#lines = '';
  }
}

/** An event without what refers to the reader. */
function plain(event: AnyEvent): AnyEvent {
  if (event.type === 'alignmentStart') return { type: event.type };
  if (event.type !== 'hsp' || !event.hsp.lazyRows) return event;
  const { lazyRows, ...hsp } = event.hsp;
  const { query, hit, midline } = lazyRows.read();
  return {
    type: 'hsp',
    hsp: { ...hsp, query: { ...hsp.query, sequence: query }, hit: { ...hsp.hit, sequence: hit }, midline },
  };
}
