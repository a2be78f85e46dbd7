import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { SPOOL_MEMORY, Spool } from '../../src/service/spool.js';
import { rounds } from '../support/effort.js';
import { scratchFolder } from '../support/processes.js';

const folder = scratchFolder();
const BYTES = Buffer.from(Uint32Array.from({ length: 1 << 21 }, (_, index) => index).buffer);

test('bytes come out in order, whatever the capacity and whenever they are read', async () => {
  const steps = fc.array(fc.tuple(fc.integer({ min: 1, max: 400_000 }), fc.boolean()), {
    minLength: 10,
    maxLength: 20,
  });
  const property = fc.asyncProperty(fc.integer({ min: 50_000, max: 3e6 }), steps, async (capacity, steps) => {
    const spool = new Spool(folder, capacity);
    const chunks = [];
    let size = 0;
    for (const [length, reads] of steps) {
      spool.write(BYTES.subarray(size, size + length));
      size += length;
      await new Promise(setImmediate);
      if (reads) chunks.push(spool.read(200_000) ?? Buffer.alloc(0));
    }
    chunks.push(...(await spool.end().toArray()));
    expect(Buffer.concat(chunks).equals(BYTES.subarray(0, size))).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: rounds(40) });
});

test('writing waits while the disk holds its capacity, in a file without a name', async () => {
  const spool = new Spool(folder, 1000);
  spool.write(BYTES.subarray(0, SPOOL_MEMORY));
  await new Promise((written) => spool.write(BYTES.subarray(0, 1000), written));
  expect(spool.isFull).toBe(false);
  spool.end(BYTES.subarray(0, 1));
  await vi.waitFor(() => expect(spool.isFull).toBe(true));
  expect(readdirSync(folder)).toEqual([]);
  await finished(spool.resume());
});

test('a folder that has gone is an error of the stream', async () => {
  const spool = new Spool(join(folder, 'gone'), 1000);
  spool.write(BYTES);
  await expect(finished(spool.end(BYTES))).rejects.toThrow('ENOENT');
});
