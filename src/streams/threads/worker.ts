// The entry point of a worker thread: whole records in, bytes of output back.
import { parentPort, workerData } from 'node:worker_threads';
import { loadKernel } from '../../kernel/load.js';
import { pieceConverter } from './piece.js';

loadKernel(workerData.kernel);
const { job } = workerData;
if (job.isIndexing) import('../indexes/span.js').then(({ spanDivider }) => serve(spanDivider(job)));
else serve(pieceConverter(job));

function serve<Task>(work: (task: Task) => unknown): void {
  // Nothing is transferred: the first transfer makes V8 throw away all code that it has optimized.
  parentPort?.on('message', (task) => parentPort?.postMessage(work(task)));
  parentPort?.postMessage('ready');
}
