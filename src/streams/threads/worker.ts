// The entry point of a worker thread: bytes of whole records in, bytes of output back.
import { parentPort, workerData } from 'node:worker_threads';
import { pieceConverter } from './piece.js';
import type { Task } from './pool.js';

const convertPiece = pieceConverter(workerData);

parentPort?.on('message', ({ memory, length, carry }: Task) => {
  const outcome = convertPiece(Buffer.from(memory, 0, length), carry);
  if (!outcome) return parentPort?.postMessage(undefined);
  // One buffer of its own, so that it can be moved to the other thread rather than copied.
  const output = Buffer.allocUnsafeSlow(outcome.output.reduce((size, chunk) => size + chunk.length, 0));
  let at = 0;
  for (const chunk of outcome.output) {
    output.set(chunk, at);
    at += chunk.length;
  }
  parentPort?.postMessage({ ...outcome, output: [output] }, [output.buffer]);
});
parentPort?.postMessage('ready');
