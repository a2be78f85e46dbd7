// The entry point of a worker thread: whole records in, bytes of output back.
import { parentPort, workerData } from 'node:worker_threads';
import { loadKernel } from '../../kernel/load.js';
import { pieceConverter } from './piece.js';

loadKernel(workerData.kernel);
const { job } = workerData;
const work = job.isIndexing ? (await import('../indexes/span.js')).spanDivider(job) : pieceConverter(job);

// Nothing is transferred: the first transfer makes V8 throw away all code that it has optimized.
parentPort?.on('message', (task) => parentPort?.postMessage(work(task)));
parentPort?.postMessage('ready');
