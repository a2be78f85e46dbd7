// Keeps one hit in a thousand, and prints how many that is and the bytes of heap that they hold.
import { type Hit, readHits } from 'alignstream';

function liveHeap(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

const kept: Hit[] = [];
let seen = 0;
for await (const { hit } of readHits(process.argv[2] ?? '')) if (seen++ % 1000 === 0) kept.push(hit);
const [count, withHits] = [kept.length, liveHeap()];
kept.length = 0;
console.log(count, withHits - liveHeap());
