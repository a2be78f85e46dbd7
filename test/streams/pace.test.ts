import { expect, test } from 'vitest';
import { Pace } from '../../src/streams/threads/pace.js';

const MB = 1e6;

/** The megabytes that are read before threads start, at some megabytes a second. The first 0.2 s are three times slower. */
function readAlone(pace, megabytes, rate) {
  let [read, seconds] = [0, 0];
  for (; read < megabytes && !pace.wantsThreads; read++) {
    const took = (seconds < 0.2 ? 3 : 1) / rate;
    pace.add(MB, took);
    seconds += took;
  }
  return read;
}

test('a file that takes a second stays on one thread, however slow its start', () => {
  expect(readAlone(new Pace(1000 * MB, true, Infinity), 1000, 1000)).toBe(1000);
});

test('a smaller file that takes long is shared soon', () => {
  expect(readAlone(new Pace(200 * MB, true, Infinity), 200, 50)).toBeLessThan(12);
});

test('a huge file is shared at once', () => {
  expect(readAlone(new Pace(5000 * MB, true, 2000 * MB), 5000, 2000)).toBe(0);
});

test('a pipe is shared once it has taken long', () => {
  expect(readAlone(new Pace(undefined, false, Infinity), 5000, 100)).toBeCloseTo(150, -1);
});
