// The entry of a job's thread. It runs one job at a time.

import { Writable } from 'node:stream';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { quote } from '../../formats/kit/text.js';
import { ParseError } from '../../model/errors.js';
import { formatStats } from '../../operations/stats/format.js';
import { convert } from '../../streams/convert.js';
import type { Source } from '../../streams/input/source.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import { deliver } from '../../streams/output/destination.js';
import { writeReciprocalHits } from '../../streams/reciprocal.js';
import { computeStats } from '../../streams/stats.js';
import { TempFile } from '../../streams/temp-file.js';
import { problemOf } from '../problem.js';
import { WarningTally } from '../warnings.js';
import { takeApart } from './joined-files.js';
import type { Assignment, FromJob, ToJob } from './protocol.js';

const PIECE_SIZE = 1 << 18;
/** The most bytes of output that may be on their way to the other thread. */
const WINDOW = 2 * PIECE_SIZE;

/** A job's side of its port: the body as chunks, and a stream for the output. */
class Link {
  readonly #port: MessagePort;
  #onInput = (_bytes: Uint8Array | undefined): void => {};
  #onTaken = (): void => {};
  #underway = 0;

  constructor(port: MessagePort) {
    this.#port = port;
    port.on('message', (message: ToJob) => {
      if (message.type === 'input') return this.#onInput(message.bytes);
      this.#underway -= message.size;
      this.#onTaken();
    });
  }

  post(message: FromJob, transfer: ArrayBuffer[] = []): void {
    this.#port.postMessage(message, transfer);
  }

  async *input(): AsyncGenerator<Uint8Array, void, void> {
    for (;;) {
      const bytes = await new Promise<Uint8Array | undefined>((resolve) => {
        this.#onInput = resolve;
        this.post({ type: 'hungry' });
      });
      if (!bytes) return;
      yield bytes;
    }
  }

  output(): Writable {
    return new Writable({
      highWaterMark: PIECE_SIZE,
      write: (chunk: Buffer, _encoding, done) => void this.#send(chunk).then(() => done(), done),
    });
  }

  async #send(chunk: Buffer): Promise<void> {
    for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
      while (this.#underway >= WINDOW) {
        await new Promise<void>((resolve) => {
          this.#onTaken = resolve;
        });
      }
      // A copy, because the chunk shares its memory with output that is still being written.
      const bytes = new Uint8Array(chunk.subarray(at, at + PIECE_SIZE));
      this.#underway += bytes.length;
      this.post({ type: 'output', bytes }, [bytes.buffer]);
    }
  }
}

async function run({ operation, json, port, ...task }: Assignment): Promise<void> {
  const link = new Link(port);
  const warnings = new WarningTally();
  const options: ConvertOptions = {
    ...task.options,
    threads: 1,
    onWarning: (warning) => warnings.add(warning),
    onFormat: (format) => link.post({ type: 'detected', format }),
  };
  async function* statistics(): AsyncGenerator<Buffer[]> {
    yield [Buffer.from(formatStats(await computeStats(link.input(), options), { json }))];
  }
  try {
    if (operation === 'stats') await deliver(statistics, link.output(), options);
    else if (operation === 'reciprocal') await reciprocal(link, options);
    else await convert(link.input(), link.output(), options);
    link.post({ type: 'done', warnings: warnings.list() });
  } catch (error) {
    link.post({ type: 'failed', problem: problemOf(error) });
  }
}

async function reciprocal(link: Link, options: ConvertOptions): Promise<void> {
  const store = new TempFile(options.tempDir);
  try {
    const [a, b] = (await takeApart(link.input(), store)) as [Source, Source];
    await writeReciprocalHits(a, b, link.output(), options);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new ParseError(error.code, `in ${quote(error.source ?? '')}, ${error.reason}`, error, error.advice);
  } finally {
    store.close();
  }
}

parentPort?.on('message', run);
