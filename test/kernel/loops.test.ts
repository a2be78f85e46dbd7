import { expect, test } from 'vitest';
import { loadKernel } from '../../src/kernel/load.js';
import { arena } from '../../src/model/batch/arena.js';
import { firstIndices, pickNumbers } from '../../src/model/batch/indices.js';
import * as written from '../../src/model/batch/loops.js';
import { loops, runLoopsIn } from '../../src/model/batch/run-loops.js';
import { sequenceMaker } from '../support/sequences.js';

const { kernel } = loadKernel();
const NUMBERS = [Number.NaN, 0, -0, 1, 1, 2.5, -3, 1e-300, Infinity, -Infinity];
const ROOM = 200;

/** The arguments of each loop, for a number of rows. */
function argumentsOf(length, below) {
  const numbers = () => Float64Array.from({ length: ROOM }, () => NUMBERS[below(NUMBERS.length)]);
  const ints = () => Int32Array.from({ length: ROOM }, () => below(9) - 1);
  const mask = () => Uint8Array.from({ length: ROOM }, () => below(2));
  const places = ints();
  const lines = Int32Array.from({ length }, (_, row) => row + (row >> 2) - below(2) * Number(row > 0));
  const bounds = new Int32Array(ROOM);
  for (let parent = 1; parent < 40; parent++) bounds[parent] = bounds[parent - 1] + [1, 1, 0, 3][below(4)];
  const [from, sign] = [below(length + 1), below(2) ? 1 : -1];
  return {
    count: [ints()],
    pickIndices: [ints(), places, ints()],
    pickNumbers: [numbers(), places, numbers()],
    pickSpans: [ints(), places, ints()],
    spread: [mask(), lines, mask()],
    findParents: [bounds, ints()],
    firstWithoutOnlyChild: [bounds],
    firstChildless: [bounds],
    findChildless: [bounds, ints()],
    findBestChildren: [bounds, numbers(), ints()],
    findBestValues: [places, bounds, numbers(), sign, numbers()],
    keep: [ints(), mask(), ints(), ints()],
    markParents: [bounds, mask()],
    firstWithoutNumber: [numbers(), from],
    firstWithoutText: [ints(), from],
    merge: [numbers(), numbers(), numbers()],
    divide: [numbers(), numbers(), 100, numbers()],
    measure: [numbers(), NUMBERS[below(NUMBERS.length)], sign, numbers()],
    clearFailed: [numbers(), from, mask()],
    markEqual: [numbers(), 0, 2, mask()],
    spanCells: [places, ints(), 4, 1, 2, ints()],
    spanRuns: [lines, ints(), 4, ints()],
  };
}

function inKernel(argument) {
  if (typeof argument === 'number') return argument;
  const kind = { 1: 'bytes', 4: 'indices', 8: 'numbers' }[argument.BYTES_PER_ELEMENT];
  const copy = arena[kind](argument.length);
  copy.set(argument);
  return copy;
}

const plain = (args) => args.map((argument) => (typeof argument === 'number' ? argument : [...argument]));

test.each(Object.entries(written))('both copies of the loop %s do the same', (name, loop) => {
  for (let seed = 1; seed <= 20; seed++) {
    const { below } = sequenceMaker(seed);
    const length = below(30);
    const args = argumentsOf(length, below)[name];
    arena.during(() => {
      const copies = args.map(inKernel);
      const answers = [loops[name](length, ...copies), loop(length, ...args)];
      expect([answers[0], ...plain(copies)], `seed ${seed}`).toEqual([answers[1], ...plain(args)]);
    });
  }
});

test("a loop runs in the kernel only if all its arrays lie in the kernel's memory", () => {
  const calls = [];
  runLoopsIn({ ...kernel.exports, pickIndices: (...args) => void calls.push(args) }, kernel.bytes.buffer);
  arena.during(() => {
    const [list, places, picked] = [
      [7, 8],
      [1, -1],
      [0, 0],
    ].map((values) => inKernel(Int32Array.from(values)));
    loops.pickIndices(2, list, places, picked);
    loops.pickIndices(2, list, places.slice(), picked);
    expect(calls).toEqual([[2, list.byteOffset, places.byteOffset, picked.byteOffset]]);
    expect([...picked]).toEqual([8, -1]);
  });
  runLoopsIn(kernel.exports, kernel.bytes.buffer);
});

test('a list of places too long for the kernel leaves later ones within its reach', () => {
  const long = firstIndices(100_000);
  expect([long.length, long.at(-1)]).toEqual([100_000, 99_999]);
  expect(kernel.reaches(firstIndices(10))).toBe(true);
  const numbers = new Float64Array(long.length);
  expect(pickNumbers(numbers, long).buffer).toBe(numbers.buffer);
});
