import { describe, expect, test } from 'vitest';
import { readResults } from '../../../../src/index.js';
import { longTest } from '../../../support/effort.js';
import { fixture, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';

const table = (name) => fixture(`hmmer-tab/${name}`).toString();
const bare = (text) => text.replace(/^#.*\n/gm, '');
const scan = table('hmmscan-3.3.2.domtblout');

/** Its positions fit either reading of the lengths, unless the query is shorter than 60. */
const row = (query, { qlen = 100, target = 't', rest = '-' } = {}) =>
  `${target} - 100 ${query} - ${qlen} 1e-9 40.0 0.1 1 1 1e-10 2e-9 39.0 0.1 1 20 41 60 41 60 0.90 ${rest}\n`;
const footer = (program) => `#\n# Program:         ${program}\n# Version:         3.4 (Aug 2023)\n# [ok]\n`;
const queryStarts = (results) => results.map(({ hits }) => hits[0].hsps[0].query.start);

describe('columns', () => {
  test('tblout gives hits without HSPs, and its last column is free text', async () => {
    const [{ query, hits }] = await recordsOf(table('hmmsearch-3.3.2.tblout'));
    expect(query).toEqual({ name: 'Kin', accession: 'PF90001.1' });
    expect(hits[0]).toMatchObject({
      description: 'two copies of the domain, with a description that is long enough to be cut in the list',
      significance: 6.9e-69,
      bits: 216,
      extra: { bestBits: 117.6, reg: 2, inc: 2 },
      hsps: [],
    });
    expect(hits[1]).not.toHaveProperty('description');
  });

  test('a description keeps its # and its blanks', async () => {
    const [{ hits }] = await recordsOf(row('q', { qlen: 30, rest: '# 3 # 98  # -1' }));
    expect(hits[0].description).toBe('# 3 # 98  # -1');
  });

  test('two targets of one name are two hits', async () => {
    expect((await recordsOf(row('q', { qlen: 30 }).repeat(2)))[0].hits).toHaveLength(2);
  });

  test.each([
    ['hmmsearch-3.3.2.domtblout', 'hmmsearch-3.3.2.txt'],
    ['hmmscan-3.3.2.domtblout', 'hmmscan-3.3.2-notextw.txt'],
    ['nhmmer-3.3.2.tblout', 'nhmmer-3.3.2.txt'],
    ['nhmmscan-3.3.2.tblout', 'nhmmscan-3.3.2.txt'],
  ])('%s says nothing that the report of the same search does not, with or without comments', async (name, report) => {
    const hitsOf = (results) => results.flatMap(({ query, hits }) => hits.map((hit) => ({ query, ...hit })));
    const reported = hitsOf(await recordsOf(fixture(`hmmer/${report}`)));
    const program = name.startsWith('nhmmer') ? 'nhmmer' : undefined;
    for (const results of [await recordsOf(table(name)), await recordsOf(bare(table(name)), { program })]) {
      const tabled = hitsOf(results).map(({ length, accession, ...hit }) => hit);
      expect(reported).toMatchObject(tabled);
    }
  });
});

describe('roles', () => {
  test.each([
    ['hmmsearch', 1],
    ['phmmer', 1],
    ['hmmscan', 41],
  ])('the footer or the option says that %s has its query at %i', async (program, start) => {
    const rows = row('a') + row('b');
    for (const results of [await recordsOf(rows + footer(program)), await recordsOf(rows, { program })]) {
      expect(queryStarts(results)).toEqual([start, start]);
      expect(results.map((result) => result.algorithm)).toEqual([program.toUpperCase(), program.toUpperCase()]);
    }
  });

  test('the lengths of a later row decide the earlier ones', async () => {
    expect(queryStarts(await recordsOf(row('a') + row('b', { qlen: 30 })))).toEqual([1, 1]);
  });

  test('a target that is longer than any model is a sequence', async () => {
    expect(queryStarts(await recordsOf('chr - m - 1 20 60 41 60 41 250000 - 1e-5 20.0 0.1 -\n'))).toEqual([1]);
  });

  test('joined tables are decided one by one', async () => {
    const text = row('a') + footer('hmmscan') + row('b') + footer('hmmsearch');
    expect(queryStarts(await recordsOf(text))).toEqual([41, 1]);
  });

  test('an undecided table asks for the program', async () => {
    expect(await parseErrorOf(row('a'))).toMatchObject({
      code: 'AMBIGUOUS',
      reason: expect.stringMatching(/--program/),
    });
  });

  longTest('rows are not held without bound', async () => {
    expect(await parseErrorOf(row('a').repeat(60_000) + footer('hmmscan'))).toMatchObject({ code: 'AMBIGUOUS' });
  });

  test('a decided table streams before its footer', async () => {
    async function* endless() {
      for (let query = 0; ; query++) yield Buffer.from(row(`q${query}`, { qlen: 30 }));
    }
    for await (const result of readResults(endless())) {
      expect(result.query.name).toBe('q0');
      break;
    }
  });

  test('a program that the table contradicts is an error', async () => {
    expect((await parseErrorOf(scan, { program: 'hmmsearch' })).reason).toMatch(/--program/);
    expect((await parseErrorOf(row('a') + footer('hmmscan'), { program: 'phmmer' })).reason).toMatch(/from hmmscan/);
  });
});

describe('damage', () => {
  test('a table without rows has no results', async () => {
    expect(await recordsOf(scan.replace(/^[^#].*\n/gm, ''))).toEqual([]);
  });

  test('a cut row or footer is an error', async () => {
    expect(await parseErrorOf(scan.slice(0, scan.indexOf('0.97') + 3))).toMatchObject({ code: 'TRUNCATED' });
    expect(await parseErrorOf(scan.replace('# [ok]\n', ''))).toMatchObject({ code: 'TRUNCATED' });
  });

  test('lenient reading keeps the rows that were held when a bad one came', async () => {
    const results = await recordsOf(`${row('a')}bad row\n${row('b')}${footer('hmmscan')}`, { lenient: true });
    expect(results.map(({ query }) => query.name)).toEqual(['a', 'b']);
  });

  test("Pfam's table is named for what it is", async () => {
    expect(await parseErrorOf('# Sequence scores\n# ---------------\n')).toMatchObject({ code: 'UNSUPPORTED' });
  });
});

test("hmmscan's table names its program from the first query on, with or without a footer", async () => {
  const results = await recordsOf(row('a', { qlen: 70 }).replace(' 100 ', ' 20 ') + row('b'));
  expect(results.map(({ algorithm }) => algorithm)).toEqual(['HMMSCAN', 'HMMSCAN']);
});

test('a table with its header but no "# [ok]" is read with a warning', async () => {
  const whole = fixture('hmmer-tab/hmmsearch-3.3.2.tblout').toString();
  const cut = whole.slice(0, whole.indexOf('#\n# Program'));
  expect(await warningsOf(cut)).toMatchObject([{ code: 'NO_FOOTER' }]);
  expect((await warningsOf(cut + whole))[0]).toMatchObject({ code: 'NO_FOOTER' });
  expect(await warningsOf(whole)).toEqual([]);
  expect(await warningsOf(whole.replace(/^#.*\n/gm, ''))).toEqual([]);
});
