import { EventEmitter } from 'node:events';
import threads from 'node:worker_threads';
import { expect, onTestFinished, test } from 'vitest';
import { Output } from '../../src/formats/output.js';
import { Pieces } from '../../src/streams/threads/pieces.js';
import { SharedOutput } from '../../src/streams/threads/shared-output.js';

/** Answers only when it is told to. */
class HeldWorker extends EventEmitter {
  tasks = 0;

  ref() {}

  unref() {}

  postMessage({ job }) {
    if (!job) this.tasks++;
  }

  /** Returns how many tasks it had. */
  finishAll() {
    const { tasks } = this;
    for (; this.tasks > 0; this.tasks--) this.emit('message', { length: 0 });
    return tasks;
  }
}

test('a worker has pieces to convert whenever output is written, however slow that is', async () => {
  const [{ Worker }, worker] = [threads, new HeldWorker()];
  threads.Worker = new Proxy(Worker, { construct: () => worker });
  onTestFinished(() => void Object.assign(threads, { Worker }));
  const parser = { carry: '{}', resting: { carry: '{}' }, skip() {} };
  const job = { kind: 'search', from: 'blast-tab', to: 'tsv', options: {} };
  const pieces = new Pieces(parser, { addPart() {} }, { job, threads: 2, pieceSize: 8 });
  worker.emit('message', 'ready');
  const finishedPerWrite = [];
  for (let place = 0; place < 20; place++) {
    pieces.add({ content: { start: place, end: place + 1 } });
    if (place === 2) worker.finishAll();
    for await (const _ of pieces.makeRoom()) finishedPerWrite.push(worker.finishAll());
  }
  expect(finishedPerWrite.length).toBeGreaterThan(10);
  expect(finishedPerWrite).not.toContain(0);
});

test('the output of a piece keeps its order, whichever way the bytes come, and outgrows its memory', () => {
  const out = new Output();
  const shared = new SharedOutput(new SharedArrayBuffer(4), out);
  const lent = Buffer.alloc(100_000);
  out.text('a');
  out.copy(lent.fill('b'));
  out.copy(lent.fill('c'));
  out.copy(Buffer.from('d'));
  out.bytes(Buffer.from('e'));
  out.copy(lent.fill('f'));
  out.text('g');
  shared.collect();
  const text = Buffer.from(shared.memory, 0, shared.length).toString();
  expect([text.replace(/(.)\1+/g, '$1'), text.length]).toEqual(['abcdefg', 300_004]);
});
