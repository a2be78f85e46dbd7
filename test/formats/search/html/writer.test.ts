import { expect, test } from 'vitest';
import { longTest } from '../../../support/effort.js';
import { convertToText, warningsOf } from '../../../support/library.js';

const hsp = (fields) => ({ bits: 60, query: { start: 1, end: 10 }, hit: { start: 1, end: 10 }, ...fields });
const hit = (name, hsps = [hsp()]) => ({ name, hsps });
const result = (hits, fields) =>
  `${JSON.stringify({ type: 'result', query: { name: 'q', length: 200 }, hits, ...fields })}\n`;
const report = (input, options) => convertToText(input, { to: 'html', ...options });
const alignmentIn = (page) => /<pre>(.*?)<\/pre>/s.exec(page)[1];

test('an HSP is drawn at its place on the query, in the colour of its score', async () => {
  const hsps = [39.9, 40, 50, 80, 200].map((bits) => hsp({ bits, query: { start: 51, end: 150 } }));
  const page = await report(result(hsps.map((one) => hit('h', [one]))));
  const bars = [...page.matchAll(/<rect class="(\w+)" x="25%" width="50%"/g)].map(([, paint]) => paint);
  expect(bars).toEqual(['s0', 's1', 's2', 's3', 's4']);
});

test("without the query's length the scale ends with the last HSP, and there is no cover", async () => {
  const page = await report(result([hit('h', [hsp({ query: { start: 41, end: 80 } })])], { query: { name: 'q' } }));
  expect(page).toContain('x="50%" width="50%"');
  expect(page).not.toContain('>Cover<');
});

test('positions run down a translated minus strand, three to a residue', async () => {
  const query = { start: 11, end: 193, strand: -1, frame: -2, sequence: `${'M'.repeat(59)}-KK` };
  const subject = { start: 5, end: 66, strand: 0, sequence: 'M'.repeat(62) };
  const page = await report(result([hit('h', [hsp({ query, hit: subject })])]));
  expect(alignmentIn(page).split('\n')).toEqual([
    `Query 193 ${'M'.repeat(59)}- 17`,
    `Hit     5 ${'M'.repeat(60)} 64`,
    '',
    'Query  16 KK 11',
    'Hit    65 MM 66',
    '',
  ]);
});

test('a value that the input lacks gets no column', async () => {
  const page = await report(result([hit('h', [hsp({ bits: undefined, score: 7, pvalue: 0.02 })])]));
  const titles = [...page.matchAll(/class="number" data-first="\w+"><button[^>]*>([^<]+)/g)].map(([, title]) => title);
  expect(titles).toEqual(['Score', 'P-value', 'Cover']);
  expect(page).not.toMatch(/>(?:NaN|undefined)|NaN%/);
});

test('queries without hits, hits without HSPs and an empty input are shown as such', async () => {
  expect(await report(result([]))).toContain('No hits.');
  expect(await report(result([hit('h', [])]))).toContain('0 HSPs');
  expect(await report('')).toMatch(/0 queries.*<\/html>\n$/s);
});

test('every text of the input stays text', async () => {
  const text = `"'><u>&`;
  const side = { start: 1, end: 7, sequence: text };
  const hits = [{ name: text, description: text, hsps: [hsp({ query: side, hit: side, midline: text })] }];
  const named = { name: text, description: text };
  const fields = { query: named, database: { name: text }, algorithm: text, algorithmVersion: text, message: text };
  const page = await report(result(hits, fields));
  expect(page).not.toMatch(/<u>/i);
  expect(page).toContain('<h2>&quot;&#39;&gt;&lt;u&gt;&amp;</h2>');
});

test.each([
  ['queries', result([]).repeat(1003), '3 queries'],
  ['hits of one query', result(Array(502).fill(hit('h'))), '2 hits'],
  ['hits in all', result(Array(500).fill(hit('h'))).repeat(12), '2 queries, 1,000 hits'],
  ['HSPs of one hit', result([hit('h', Array(51).fill(hsp()))]), 'the details of 1 HSP'],
])('too many %s are left out, and both the page and a warning say so', async (_, input, left) => {
  expect(await report(input)).toContain(`It leaves out ${left}.`);
  const [warning] = await warningsOf(input, { to: 'html' });
  expect(warning).toMatchObject({ code: 'PARTIAL_REPORT', message: expect.stringContaining(left) });
});

longTest('long alignments do not make the page grow without bound', async () => {
  const side = { start: 1, end: 20_000, sequence: 'A'.repeat(20_000) };
  const page = await report(result([hit('h', [hsp({ query: side, hit: side })])]).repeat(300));
  expect(page.length).toBeLessThan(6e6);
  expect(page).toContain('Showing the first 12,000 of 20,000 columns');
});

test('a whole report says nothing of parts', async () => {
  expect(await report(result([hit('h')]))).not.toContain('only a part');
});
