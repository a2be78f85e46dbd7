import { accessSync, constants } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { Format } from '../../formats/format.js';
import { copyText, viewOf } from '../../model/batch/bytes.js';
import { OptionError } from '../../model/errors.js';
import { BatchGatherer } from '../../operations/search/gatherer.js';
import type { Input, InputNeeds } from '../input/input.js';
import type { ConvertOptions } from '../options/types.js';
import { InputParser, yieldAfterSteps } from '../parse/input-parser.js';
import { Collector } from './collector.js';
import { joiningReader } from './joining-reader.js';
import type { Merger } from './merger.js';
import { Sorter } from './sorter.js';
import { Store } from './store.js';

const SOURCE = 'the grouped input';
const CHUNK = 1 << 19;
const LF = 10;

/**
 * Reads all inputs, and gives their results again with those of each query joined. They come as inputs too: stretches
 * of queries that have only plain rows, as their table, and between them stretches of the others.
 */
export async function* groupedInputs(
  inputs: AsyncIterable<Input>,
  options: ConvertOptions,
  { notify }: InputNeeds,
): AsyncGenerator<Input, void, void> {
  const { tempDir, swap, round, query, signal } = options;
  checkFolder(tempDir);
  const store = new Store(tempDir);
  try {
    const sorter = new Sorter(store);
    const collector = new Collector(sorter, options);
    let name = '';
    let outline: Input['outline'];
    for await (const input of inputs) {
      const { format } = input;
      if (format.kind === 'alignment' && !format.readAs)
        throw new OptionError(
          `--${swap ? 'swap' : 'group'} needs a search report, but the input is an alignment (${format.name})`,
        );
      name ||= format.name;
      outline ??= input.outline;
      const sink = collector.sink(format, () => parser.carry);
      const gatherer = new BatchGatherer({ round, query: swap ? undefined : query }, sink, notify);
      const parser: InputParser = new InputParser(input, options, gatherer, notify);
      await yieldAfterSteps(input, parser.run(), () => []).next();
    }

    await store.endFilling();
    const sorting = sorter.sort();
    let step = sorting.next();
    for (; !step.done; step = sorting.next()) await setImmediate(undefined, { signal });
    const merger = step.value;

    const { table } = collector;
    const reader = joiningReader({ source: SOURCE, table, options, notify });
    const others: Format = { kind: 'search', name, suffixes: [], description: SOURCE, reader };
    const memory = Buffer.allocUnsafeSlow(CHUNK);
    while (merger.current) {
      const { isMixed } = merger.current.record;
      const { format, carry } = table && !isMixed ? table : { format: others, carry: '{}' };
      const chunks = stretch(merger, isMixed, memory, store, signal);
      yield { source: SOURCE, format, outline, chunks, start: { line: 1, carry }, close: async () => {} };
    }
  } finally {
    await store.close();
  }
}

/** A mistake in it should not wait until the memory is full. */
function checkFolder(folder: string | undefined): void {
  try {
    if (folder !== undefined) accessSync(`${folder}/.`, constants.W_OK);
  } catch {
    throw new OptionError(`--temp-dir: ${folder} is no folder that can be written to`);
  }
}

/** The text of the next records, as long as they are of one kind. A query of the mixed kind ends in an empty line. */
async function* stretch(
  merger: Merger,
  isMixed: number,
  memory: Buffer,
  store: Store,
  signal: AbortSignal | undefined,
): AsyncGenerator<Buffer, void, void> {
  for (let size = fill(merger, isMixed, memory); size > 0; size = fill(merger, isMixed, memory)) {
    store.shrink();
    yield memory.subarray(0, size);
    if (size > CHUNK / 2) await setImmediate(undefined, { signal });
  }
}

function fill(merger: Merger, isMixed: number, memory: Buffer): number {
  const target = viewOf(memory);
  let size = 0;
  for (let cursor = merger.current; cursor?.record.isMixed === isMixed; cursor = merger.current) {
    const { start, end, rank } = cursor.record;
    if (size + end - start >= memory.length) break;
    size = copyText(cursor.view, start, end, target, size);
    merger.advance();
    if (isMixed && merger.current?.rank !== rank) target.setUint8(size++, LF);
  }
  return size;
}
