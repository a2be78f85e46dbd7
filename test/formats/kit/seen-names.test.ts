import { expect, test } from 'vitest';
import { SeenNames } from '../../../src/formats/kit/seen-names.js';

const MILLION = 1 << 20;
const BATCH = 1 << 13;

/** Adds the names that are the numbers from `from` to `to` in eight bytes, and counts those that were known. */
function countKnown(seen, from, to) {
  const bytes = Buffer.alloc(8 * BATCH);
  const spans = Int32Array.from({ length: 2 * BATCH }, (_, entry) => 8 * ((entry + 1) >> 1));
  let known = 0;
  for (let first = from; first < to; first += BATCH) {
    for (let name = 0; name < BATCH; name++) bytes.writeDoubleLE(first + name, 8 * name);
    known += seen.addAll(bytes, spans, 0).length;
  }
  return known;
}

test('a million names are kept, and later ones are looked up but not kept', () => {
  const seen = new SeenNames();
  expect(countKnown(seen, 0, MILLION + BATCH)).toBe(0);
  expect(countKnown(seen, 0, 4 * BATCH)).toBe(4 * BATCH);
  expect(countKnown(seen, MILLION - BATCH, MILLION + BATCH)).toBe(BATCH);
});

test('one that keeps all knows the names after the millionth', () => {
  const seen = new SeenNames(true);
  expect(countKnown(seen, 0, MILLION + BATCH)).toBe(0);
  expect(countKnown(seen, MILLION - BATCH, MILLION + BATCH)).toBe(2 * BATCH);
});

test('names of any length differ by any one byte, and by their length', () => {
  const seen = new SeenNames();
  const names = Array.from({ length: 40 }, (_, length) => 'a'.repeat(length)).flatMap((name) => [
    name,
    ...Array.from(name, (_, at) => `${name.slice(0, at)}b${name.slice(at + 1)}`),
  ]);
  expect(names.filter((name) => !seen.add(name))).toEqual([]);
  expect(names.filter((name) => seen.add(name))).toEqual([]);
});

test('a name is found within its own batch, but not under another seed', () => {
  const seen = new SeenNames();
  const [bytes, spans] = [Buffer.from('q1q2q1'), Int32Array.of(0, 2, 2, 4, 4, 6)];
  expect(seen.addAll(bytes, spans, 0)).toEqual([2]);
  expect(seen.addAll(bytes, spans, 1)).toEqual([2]);
  expect(seen.addAll(bytes, spans, 0)).toEqual([0, 1, 2]);
});
