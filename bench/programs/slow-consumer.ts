// Takes standard input at 10 MB/s and copies it to standard output.
import { setTimeout } from 'node:timers/promises';

const began = performance.now();
let bytes = 0;
for await (const chunk of process.stdin) {
  bytes += chunk.length;
  process.stdout.write(chunk);
  const ahead = bytes / 10_000 - (performance.now() - began);
  if (ahead > 0) await setTimeout(ahead);
}
