import { expect, test } from 'vitest';
import { readHits } from '../../../../src/index.js';
import { longTest } from '../../../support/effort.js';
import { collect, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';
import { ndjson } from '../../../support/reports.js';

const hsp = {
  evalue: 1e-300,
  length: 4,
  identical: 3,
  gaps: 0,
  query: { start: 1, end: 4, sequence: 'ACGT' },
  hit: { start: 5, end: 8, sequence: 'ACGA' },
};
const hit = (name) => ({ name, significance: 1e-300, hsps: [hsp] });
const result = (hits = [hit('h1')]) => ({
  type: 'result',
  query: { name: 'Zoë' },
  hits,
  parameters: {},
  statistics: { kappa: 0.04 },
});
const manyHits = Array.from({ length: 60_000 }, (_, at) => hit(`é${at}`));

longTest('a record of many megabytes reads the same as a small one would', async () => {
  const records = [result(), result(manyHits), result()];
  expect(ndjson(...(await recordsOf(ndjson(...records))))).toBe(ndjson(...records));
});

longTest('the hits of a large record come out before its line has ended', async () => {
  async function* neverEnding() {
    yield ndjson(result(manyHits)).slice(0, -1000);
    await new Promise(() => {});
  }
  const hits = readHits(neverEnding());
  expect((await hits.next()).value.hit.name).toBe('é0');
  await hits.return();
});

test('records that jq spread over lines or sorted by key are read', async () => {
  const { hits, query, type, ...rest } = result();
  const text = `${JSON.stringify(result(), null, 2)}\n${JSON.stringify({ hits, query, ...rest, type }, null, 2)}\n`;
  expect(await recordsOf(text)).toEqual([result(), result()]);
});

test('null is absent, and an unknown key is dropped with a warning', async () => {
  const text = ndjson({ ...result(), algorithm: null, sample: 'a' });
  expect(await recordsOf(text)).toEqual([result()]);
  expect(await warningsOf(text)).toMatchObject([{ code: 'UNKNOWN_KEY', line: 1 }]);
});

test.each([
  ['a wrong type', ndjson(result([{ ...hit('h'), length: '12' }])), 'hit.length must be of type integer'],
  ['a missing key', ndjson(result([{ hsps: [] }])), 'hit has no "name"'],
  [
    'descending positions',
    ndjson(result([{ name: 'h', hsps: [{ query: { start: 9, end: 2 }, hit: {} }] }])),
    'starts at 9',
  ],
  ['a record of the other kind', ndjson({ type: 'alignment', sequences: [] }), 'expected a record of type "result"'],
  ['bad syntax', '{"type":"result",\n', 'not valid JSON'],
])('%s is an error with its line', async (_, line, reason) => {
  expect(await parseErrorOf(ndjson(result()) + line)).toMatchObject({
    line: 2,
    reason: expect.stringContaining(reason),
  });
});

test('nesting beyond the limit is refused', async () => {
  const text = `{\n"type": "result",\n"extra": ${'['.repeat(200)}\n`;
  await expect(collect(readHits(Buffer.from(text)))).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED', line: 3 });
});

async function expectWholeHitsOnce(hits) {
  const text = ndjson(result([...hits, { name: 3 }, ...hits]), result());
  const records = await recordsOf(text, { lenient: true });
  expect(records.map((record) => [record.hits.length, record.incomplete])).toEqual([
    [hits.length, true],
    [1, undefined],
  ]);
}

test('lenient keeps the whole hits of a short line once', () => expectWholeHitsOnce([hit('h1')]));

longTest('lenient keeps the whole hits of a line of many megabytes once', () => expectWholeHitsOnce(manyHits));

longTest('lenient keeps the record after a long line that was cut', async () => {
  const text = `${ndjson(result(manyHits)).slice(0, -500)}\n${ndjson(result())}`;
  expect((await recordsOf(text, { lenient: true })).slice(1)).toEqual([result()]);
});

test('lenient counts each of several damaged lines in a row', async () => {
  const warnings = await warningsOf(`${ndjson(result())}{"type"\n{"type"\n{"type"\n`, { lenient: true });
  expect(warnings.map(({ line }) => line)).toEqual([2, 3, 4, undefined]);
  expect(warnings[3].message).toMatch(/^3 damaged records/);
});

test('a block that ends before it starts is an error', async () => {
  const blocks = [{ query: { start: 4, end: 1 }, hit: { start: 5, end: 8 } }];
  const error = await parseErrorOf(ndjson(result([{ name: 'h', hsps: [{ ...hsp, blocks }] }])));
  expect(error.reason).toMatch(/starts at 4, after its end 1/);
});

test('an array of records is named, with the way out', async () => {
  expect((await parseErrorOf(JSON.stringify([result()], null, 2), { from: 'ndjson' })).reason).toMatch(/array.*jq -c/);
});
