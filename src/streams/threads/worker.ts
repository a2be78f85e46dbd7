// The entry point of a worker thread: bytes of whole records in, bytes of output back.
import { parentPort, workerData } from 'node:worker_threads';
import { pieceConverter } from './piece.js';
import type { Task } from './pool.js';

const convertPiece = pieceConverter(workerData);

// The output is copied, not transferred: the first transfer makes V8 throw away all code that it has optimized.
parentPort?.on('message', ({ memory, length, carry }: Task) => {
  parentPort?.postMessage(convertPiece(Buffer.from(memory, 0, length), carry));
});
parentPort?.postMessage('ready');
