import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startWorkerEarly } from '../../src/cli/early-worker.js';
import { usableCores } from '../../src/streams/cores.js';
import { SIZES } from '../../src/streams/threads/sizes.js';
import { scratchFolder } from '../support/processes.js';
import { useEagerThreads } from '../support/threads.js';

const folder = scratchFolder();

test.each([
  ['convert --to csv @large', usableCores() > 1 ? 1 : 0],
  ['stats @large --threads 12', 1],
  ['convert @small @missing @small/below --threads 2', 0],
  ['convert @large --threads 1', 0],
  ['index --threads=1 @large', 0],
  ['convert @large --query q1 --threads 2', 0],
  ['view @large', 0],
])('%s starts %i workers early', async (line, count) => {
  const workers = useEagerThreads();
  writeFileSync(join(folder, 'large'), Buffer.alloc(SIZES.largeInput));
  writeFileSync(join(folder, 'small'), Buffer.alloc(SIZES.largeInput - 1));
  startWorkerEarly(line.split(' ').map((word) => word.replace('@', `${folder}/`)));
  await Promise.all(workers.map((worker) => worker.terminate()));
  expect(workers).toHaveLength(count);
});
