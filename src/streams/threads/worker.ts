// The entry point of a worker thread: whole records in, bytes of output back.
import { parentPort, workerData } from 'node:worker_threads';
import { loadKernel } from '../../kernel/load.js';
import { pieceConverter, type Task } from './piece.js';

loadKernel(workerData.kernel);
const convertPiece = pieceConverter(workerData.job);

// Nothing is transferred: the first transfer makes V8 throw away all code that it has optimized.
parentPort?.on('message', (task: Task) => parentPort?.postMessage(convertPiece(task)));
parentPort?.postMessage('ready');
