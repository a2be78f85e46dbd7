// The entry point of a worker thread: first a job, then whole records in and bytes of output back.
import { parentPort } from 'node:worker_threads';
import { loadKernel } from '../../kernel/load.js';
import { pieceConverter } from './piece.js';
import type { WorkerSetup } from './start-worker.js';

parentPort?.once('message', async ({ job, kernel }: WorkerSetup) => {
  loadKernel(kernel);
  if (job.isIndexing) serve((await import('../indexes/span.js')).spanDivider(job));
  else serve(pieceConverter(job));
});

function serve<Task>(work: (task: Task) => unknown): void {
  // Nothing is transferred: the first transfer makes V8 throw away all code that it has optimized.
  parentPort?.on('message', (task) => parentPort?.postMessage(work(task)));
  parentPort?.postMessage('ready');
}
