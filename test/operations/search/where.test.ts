import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { OptionError, readResults } from '../../../src/index.js';
import { byKernel, byReference } from '../../support/kernel.js';
import { fixture, outcomeOf } from '../../support/library.js';
import { scratchFolder } from '../../support/processes.js';

const folder = scratchFolder();
const TABLE = Buffer.from(
  [
    'qseqid|sseqid|pident|length|qstart|qend|sstart|send|evalue|bitscore|qlen|staxids|stitle|note',
    'q1|q1|100.000|100|1|100|1|100|0.0|200|100|9606|q1 itself|1',
    "q1|a|50.000|40|1|40|1|40|1.00e-20|80.0|100|9606;10090|a HYPOTHETICAL 5' end|2",
    "q1|a|60.000|50|31|80|51|100|1.00e-05|60.0|100|9606;10090|a HYPOTHETICAL 5' end|N/A",
    '17|b|90.000|199|1|199|1|199|0.50|30.0|250|562|b Éclair kinase|x',
    '',
  ]
    .join('\n')
    .replaceAll('|', '\t'),
);

/** The bit scores of the rows that are kept, which must not depend on who read them. */
async function kept(where) {
  const job = { where, fields: 'bitscore', header: false };
  const { output, error } = await byReference(TABLE, job);
  expect((await byKernel(TABLE, job)).outcome).toMatchObject({ output, error });
  return error ?? output.split('\n').filter(Boolean).map(Number);
}

test.each([
  ['qseqid != sseqid', [80, 60, 30]],
  ['evalue <= 1e-5 AND pident < 100', [80, 60]],
  ['pident == 50 || pident >= 90 && !(length <> 199)', [80, 30]],
  ['not pident > 50 or bitscore = 30', [80, 30]],
  ['bitscore - 10 * 2 = 40 or -bitscore / (1 + 1) = -100', [200, 60]],
  ['qseqid = 17', [30]],
  ['sseqid > "a"', [200, 30]],
  ["sseqid in ('a', 'x') and length not in (40)", [60]],
  ["stitle contains 'hypothetical 5'' END'", [80, 60]],
  ["stitle contains 'éCLAIR'", [30]],
  ["stitle not matches '^[aq]\\d? '", [30]],
  ['staxids = 10090', [80, 60]],
  ["staxids in ('562', 10090)", [80, 60, 30]],
  ['not staxids = 9606', [30]],
  ['qcovs >= 80', [200, 80, 60]],
  ['qcovhsp > 79.5 and qcovhsp < 79.7', [30]],
  ['hsps = 2 and totalbits = 140 and pident > 55', [60]],
  ['hits = 2', [200, 80, 60]],
  ['slen is null', [200, 80, 60, 30]],
  ['slen is not null and slen > 1', []],
  ["extra.note is not null and extra.note in (2, 'x')", [80, 30]],
])('%s', async (where, expected) => {
  expect(await kept(where)).toEqual(expected);
});

test('a value that the input lacks is an error', async () => {
  expect(await kept('evalue < 1 and slen > 1')).toMatchObject({
    code: 'MISSING_VALUE',
    message: expect.stringMatching(/needs slen.*query q1.*slen is not null/),
  });
  expect(await kept('not slen > 1')).toMatchObject({ code: 'MISSING_VALUE' });
});

test('a list is read from a file as people save it', async () => {
  const path = join(folder, 'my names.txt.gz');
  writeFileSync(path, gzipSync('\ufeffb\r\n\r\nq1\r\n'));
  expect(await kept(`sseqid in @'${path}'`)).toEqual([200, 30]);
});

test('a hit that is only listed is judged by its own values', async () => {
  const report = fixture('blast-text/blastp-2.12-descriptions.txt');
  const job = { level: 'hit', fields: 'sseqid evalue' };
  const { output } = await outcomeOf(report, { ...job, where: 'evalue <= 1e-30' });
  expect(output).toBe((await outcomeOf(report, { ...job, maxEvalue: 1e-30 })).output);
  expect(output.split('\n').length).toBeGreaterThan(3);
});

describe('a mistake is told before any input is read', () => {
  test.each([
    ['evalu < 1', /character 1 .*Did you mean evalue/],
    ['pident > 1 and identity > 2', /character 16 .*Did you mean pident/],
    ['sstrand = plus', /in quotes, 'plus'/],
    ['pident >', /at its end/],
    ['(pident > 1', /character 1 .*not closed/],
    ["stitle contain 'x'", /Did you mean contains/],
    ["stitle = 'x", /quote is not closed/],
    ['pident > 1 & length > 2', /Did you mean and/],
    ['30 < pident < 90', /join conditions with and/],
    ['pident', /a condition is due/],
    ["pident > 'high'", /a number is due/],
    ['sseqid > 5', /not less or greater/],
    ['sseqid = length', /cannot be compared/],
    ['sseqid + 1 > 2', /needs one number/],
    ['slen = null', /is null/],
    ['sseqid in (a)', /Did you mean 'a'/],
    ["stitle matches '('", /pattern has a mistake/],
    ["stitle matches '(a{30}){30}(b{40}){20}(c{40}){20}'", /too large/],
    ['constructor.constructor(1)', /no functions/],
    ['__proto__ = 1', /no field/],
    [`${'('.repeat(60)}pident > 1${')'.repeat(60)}`, /nested/],
    [Array(600).fill('pident > 1').join(' or '), /over 1000 values/],
    ['', /at its end/],
  ])('%#', (where, message) => {
    expect(() => readResults('no such file', { where })).toThrow(OptionError);
    expect(() => readResults('no such file', { where })).toThrow(message);
  });
});

test('a pattern that would make others backtrack for ever is no trouble', async () => {
  const input = Buffer.from(`qseqid\tsseqid\tevalue\nq\t${'a'.repeat(5000)}!\t1\n`);
  const job = { where: "not sseqid matches '^(a+)+$'", fields: 'qseqid', header: false };
  expect((await outcomeOf(input, job)).output).toBe('q\n');
});

test.each([
  [{ where: "stitle contains 'kinase'" }, /needs stitle/],
  [{ where: "qlen is null and salltitles contains 'kinase'" }, /needs qlen and salltitles/],
  [{ where: "not stitle contains 'kinase'", swap: true }, /needs stitle/],
  [{ where: "stitle contains 'kinase'", group: true }, /needs stitle/],
  [{ where: "qtitle contains 'a'" }, /needs qtitle/],
  [{ where: "qtitle contains 'a'", swap: true }, /needs qtitle/],
  [{ where: 'stitle is null' }, /^b\n$/],
  [{ where: 'stitle is null', swap: true }, /^a\n$/],
  [{ where: "stitle is not null and stitle contains 'b'" }, /^$/],
])('a table without titles lacks them: %j', async (options, expected) => {
  const input = Buffer.from('qseqid\tsseqid\tevalue\na\tb\t1\n');
  const job = { ...options, fields: 'sseqid', header: false };
  for (const { error, output } of [await byReference(input, job), (await byKernel(input, job)).outcome])
    expect(error?.message ?? output).toMatch(expected);
});

test("a title's field in quotes is only a text", async () => {
  const input = Buffer.from('qseqid\tsseqid\tevalue\na\tb\t1\n');
  const job = { where: "sseqid not in ('stitle', 'qtitle')", fields: 'qtitle stitle', header: false };
  expect((await outcomeOf(input, job)).output).toBe('a\tb\n');
});

test('a condition that lacks a length advises how to give it', async () => {
  const input = Buffer.from('qseqid\tsseqid\tqstart\tqend\na\tb\t1\t9\n');
  expect((await outcomeOf(input, { where: 'qcovs > 50' })).error.message).toMatch(/needs qcovs.*--sizes/);
  expect((await outcomeOf(input, { where: 'evalue < 1' })).error.message).not.toMatch(/--sizes/);
});

test('after a swap, the titles are those that the table has of its queries', async () => {
  const input = Buffer.from('qseqid\tsseqid\tevalue\tqtitle\na\tb\t1\ta kinase\nc\tb\t1\tc\n');
  const job = { where: "not stitle contains 'kinase'", swap: true, fields: 'sseqid', header: false };
  expect((await outcomeOf(input, job)).output).toBe('c\n');
});
