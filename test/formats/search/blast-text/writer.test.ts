import { expect, it } from 'vitest';
import { convertToText, recordsOf, warningsOf } from '../../../support/library.js';
import { around, HSP, report } from './reports.js';

const write = (input, options) => convertToText(input, { to: 'blast-text', ...options });
const essence = (results) => results.map(({ parameters, statistics, ...rest }) => rest);

/** The record of a small report, changed and as NDJSON. */
async function changed(change) {
  const [result] = await recordsOf(around(HSP));
  change(result, result.hits[0], result.hits[0].hsps[0]);
  return `${JSON.stringify(result)}\n`;
}

const NAMES = [
  'blastn-2.12',
  'blastx-2.12',
  'tblastx-2.12',
  'psiblast-2.12',
  'blastp-2.12-descriptions',
  'blastall-2.2',
];

it.each(['blastn-2.12', 'blastp-2.12', 'blastx-2.12', 'tblastn-2.12'])(
  'prints the HSPs of %s as BLAST+ did',
  async (name) => {
    const hsps = (text) => text.replace(/, Method.*/g, '').match(/^ Score = .*?\n\n\n/gms);
    expect(hsps(await write(report(name)))).toEqual(hsps(report(name)));
  },
);

it('writes several inputs as reports that read back, each with its scoring', async () => {
  const inputs = NAMES.map(report);
  const [before, after] = [await recordsOf(inputs), await recordsOf(await write(inputs))];
  expect(essence(after)).toEqual(essence(before));
  const scoring = ({ parameters: { matrix, match, gapOpen }, statistics: { lambda } }) => [
    matrix,
    match,
    gapOpen,
    lambda,
  ];
  expect(after.map(scoring)).toEqual(before.map(scoring));
});

it.each([
  ['wublastn-2.0', 1],
  ['diamond-2.1-frameshift', 7],
  ['blastx-2.12', 0],
])('keeps the HSPs of %s at a line width of %d', async (name, lineWidth) => {
  const hsps = (results) =>
    results.flatMap(({ hits }) => hits.flatMap((hit) => hit.hsps)).map(({ extra, ...hsp }) => hsp);
  expect(hsps(await recordsOf(await write(report(name), { lineWidth })))).toEqual(hsps(await recordsOf(report(name))));
});

it('keeps the digits that BLAST would round away', async () => {
  const input = await changed((_result, _hit, hsp) => Object.assign(hsp, { evalue: 3.4217e-115, bits: 161.392 }));
  expect(await write(input)).toContain(' Score = 161.392 bits (53),  Expect = 3.4217e-115\n');
});

it('makes up no version, database, matrix or raw score', async () => {
  const input = await changed((result, hit, hsp) => {
    result.parameters = {};
    result.algorithmVersion = hit.score = hsp.score = undefined;
  });
  expect(await recordsOf(await write(input))).toEqual(await recordsOf(input));
});

it('names another program by its like among the BLAST programs, and warns', async () => {
  const input = await changed((result) => Object.assign(result, { algorithm: 'PHMMER', algorithmVersion: '3.3' }));
  expect(await write(input)).toMatch(/^BLASTP \[converted\]\n/);
  expect(await warningsOf(input, { to: 'blast-text' })).toMatchObject([{ code: 'PROGRAM_NAME' }]);
});

it('keeps titles from passing for parts of the report', async () => {
  const input = await changed((result, hit) => {
    result.query.description = 'one\nQuery= two';
    hit.name = 'Query=';
  });
  const results = await recordsOf(await write(input));
  expect(results).toMatchObject([{ query: { description: 'one Query= two' }, hits: [{ name: 'Query=' }] }]);
});

it.each([
  ['the length of the query', (result) => delete result.query.length],
  ['the length of the hit', (_result, hit) => delete hit.length],
  ['an e-value', (_result, _hit, hsp) => delete hsp.evalue],
  ['the aligned sequences', (_result, _hit, hsp) => delete hsp.hit.sequence],
])('says that it needs %s', async (what, change) => {
  await expect(write(await changed(change))).rejects.toMatchObject({
    code: 'MISSING_VALUE',
    message: expect.stringContaining(what),
  });
});

it('refuses a row that does not fill its positions, as one across an intron', async () => {
  const input = await changed((_result, _hit, hsp) => Object.assign(hsp.hit, { end: 40 }));
  await expect(write(input)).rejects.toMatchObject({ code: 'UNWRITABLE' });
});
