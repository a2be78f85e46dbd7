import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { replaceInFs } from '../../../support/file-system.js';
import { inChunks, recordsOf, resultsOf, warningsOf } from '../../../support/library.js';
import { scratchFolder } from '../../../support/processes.js';
import { around, HSP, hit, query, TABLE, whole } from './reports.js';

const hspOf = async (text) => (await recordsOf(text))[0].hits[0].hsps[0];

describe('rows', () => {
  it('are joined, with the match line padded to their length', async () => {
    expect(await hspOf(around(HSP))).toEqual({
      evalue: 1e-4,
      bits: 25,
      score: 53,
      length: 13,
      identical: 10,
      conserved: 11,
      gaps: 1,
      query: { start: 1, end: 12, strand: 0, sequence: 'MKWCHEYD-FRIN' },
      hit: { start: 21, end: 33, strand: 0, sequence: 'MKWCHDYDGFRPA' },
      midline: 'MKWCH+YD FR  ',
    });
  });

  it.each([
    ['no positions', 'Query      ----'],
    ['the positions of legacy BLAST', 'Query: 4   ---- 3'],
  ])('of nothing but gaps, with %s, leave the position where it is', async (_, gaps) => {
    const hsp = ` Score = 25.0 bits (53),  Expect = 1e-04\n Identities = 5/11 (45%)\n
Query  1   MKW-  3\n           MKW\nSbjct  1   MKWA  4\n
${gaps}\n\nSbjct  5   AAAA  8\n
Query  4   -HC  5\n            HC\nSbjct  9   AHC  11\n`;
    const [result] = await resultsOf(around(hsp));
    const [read] = result.hits[0].hsps;
    expect(read.query.toJSON()).toEqual({ start: 1, end: 5, strand: 0, sequence: 'MKW------HC' });
    expect([read.midline, read.gaps, read.gapOpens()]).toEqual(['MKW      HC', 6, 1]);
  });

  it('may follow their position without a space', async () => {
    expect((await hspOf(around(HSP.replace('Sbjct  21  ', 'Sbjct: 21')))).hit.start).toBe(21);
  });

  it('have one column per byte in the match line', async () => {
    const text = Buffer.from(around(HSP.replace('MKWCH+YD', 'MKW\xa0\xff+YD')), 'latin1');
    expect((await hspOf(text)).midline).toBe('MKW\xa0\xff+YD FR  ');
  });

  it.each([
    ['above', HSP.replace('Query  1 ', 'pattern      ***\n$&')],
    ['below', HSP.replace('D-F  9\n', '$&pattern 3    ***\n')],
  ])("do not take in PHI-BLAST's marks %s them", async (_, hsp) => {
    expect(await hspOf(around(hsp))).toEqual(await hspOf(around(HSP)));
  });

  it('are the same wherever the blocks of the input end', async () => {
    const text = around(HSP);
    expect(await recordsOf(inChunks(Buffer.from(text), 1))).toEqual(await recordsOf(text));
  });
});

describe('spellings', () => {
  it.each([
    ['Query:', (text) => text.replace(/^(Query|Sbjct) (?= )/gm, '$1:')],
    ['> id', (text) => text.replace('>prot', '> prot')],
    ['Subject=', (text) => text.replace('>prot', 'Subject= prot\n')],
    ['Length = 40', (text) => text.replace('Length=40', '          Length = 40')],
    ['(24 letters)', (text) => text.replace('\nLength=24', '         (24 letters)')],
    ['a table', (text) => text.replace('\n>', `${TABLE}prot    25.0  1e-04\n\n>`)],
    ['a narrow table', (text) => text.replace('\n>', 'Sequences producing x: (bits) Value\n  prot 25 1e-04\n>')],
  ])('with %s read alike', async (_, change) => {
    expect(await recordsOf(change(around(HSP)))).toEqual(await recordsOf(around(HSP)));
  });

  it.each([
    ['1.683e+05 bits (91138),  Expect = 0.0', { bits: 168300, score: 91138, evalue: 0 }],
    ['  25.0  bits  ( 53),  Expect  =  1E-04', { bits: 25, score: 53, evalue: 1e-4 }],
    ['400 bits (202), Expect = e-100', { evalue: 1e-100 }],
    ['26.3 bits (51), Expect(2) = 3.4', { evalue: 3.4, n: 2 }],
    ['26.3 bits (51), Expect(3+) = 1.25e-300, Method: Composition-based stats.', { evalue: 1.25e-300, n: 3 }],
    ['93 (14.5 bits), Expect = 1.3e-79, Sum P(3) = 1.2e-79', { score: 93, bits: 14.5, pvalue: 1.2e-79, n: 3 }],
    ['93 (14.5 bits), Expect = 0., Poisson P(2) = 0.', { evalue: 0, pvalue: 0, n: 2 }],
  ])('of the scores: %s', async (scores, values) => {
    expect(await hspOf(around(HSP.replace(/(?<=Score = ).*/, scores)))).toMatchObject(values);
  });
});

describe('titles', () => {
  const queryOf = async (title, banner) => (await recordsOf(whole(query(title, ''), banner)))[0].query;
  const long = 'x'.repeat(68);

  it.each([
    ['wrapped after the name', 'pep\nand its words', 'pep', 'and its words'],
    ['with a name broken at the margin', `${long}\n${long}\nyz words`, `${long}${long}yz`, 'words'],
    [
      'with a name broken after a comma',
      `${long.slice(8)},\nand,its,end words`,
      `${long.slice(8)},and,its,end`,
      'words',
    ],
    ['with a comma after a short name', 'pep,\nand its words', 'pep,', 'and its words'],
    ['that begin on the second line', '\npep words', 'pep', 'words'],
    ['in UTF-8', 'pepà Schäffer', 'pepà', 'Schäffer'],
  ])('of queries %s keep name and description apart', async (_, title, name, description) => {
    expect(await queryOf(title)).toEqual({ name, description, length: 24 });
  });

  it.each([
    [`${long}\nkinase one`, ['WRAPPED_NAME']],
    [`${long.slice(1)}\nkinase one`, []],
    [`pep\n${long}\nyz`, []],
  ])('are warned of only where the end of the name is in doubt: %j', async (title, codes) => {
    expect((await warningsOf(whole(query(title, '')))).map(({ code }) => code)).toEqual(codes);
  });

  it('are broken at another margin by legacy BLAST', async () => {
    expect((await queryOf(`${long.slice(5)}\n/G`, 'MEGABLAST 2.2.17')).name).toBe(`${long.slice(5)}/G`);
  });

  it('of hits are wrapped by BLAST+ only at spaces', async () => {
    const [{ hits }] = await recordsOf(whole(query('pep', hit(`${long} \nwords that \nwrap \n`))));
    expect(hits[0]).toMatchObject({ name: long, description: 'words that wrap' });
  });

  it('give way to the real name where they begin with a placeholder, and list aliases', async () => {
    const [{ hits }] = await recordsOf(whole(query('pep', hit('gnl|BL_ORD_ID|7 prot one\n>NP_000001.1 two'))));
    expect(hits[0]).toMatchObject({ name: 'prot', rawId: 'gnl|BL_ORD_ID|7', aliases: [{ name: 'NP_000001.1' }] });
  });
});

describe('one-line descriptions', () => {
  const hitsOf = async (lines, hits) =>
    (await recordsOf(whole(query('pep', `${TABLE}${lines.map((line) => `${line}  25  1e-04\n`).join('')}${hits}`))))[0]
      .hits;
  const outline = (hits) => hits.map(({ name, hsps }) => `${name}:${hsps.length}`);

  it('keep repeated names, and names that begin like a section', async () => {
    expect(outline(await hitsOf(['a', 'a', 'Lambda K12'], hit('a')))).toEqual(['a:1', 'a:0', 'Lambda:0']);
  });

  it('are claimed one by one where repeated names come in another order', async () => {
    const hits = await hitsOf(['a', 'a', 'a', 'b'], hit('b') + hit('a') + hit('a'));
    expect(outline(hits)).toEqual(['b:1', 'a:1', 'a:1', 'a:0']);
  });

  it('may be fewer than the alignments', async () => {
    expect(outline(await hitsOf(['a'], hit('a') + hit('b')))).toEqual(['a:1', 'b:1']);
  });

  it('are not made hits of their own because they spell a name otherwise', async () => {
    expect(outline(await hitsOf(['lcl|a', 'lcl|b'], hit('a')))).toEqual(['a:1', 'lcl|b:0']);
  });

  it('come out in order when there are thousands', async () => {
    const all = Array.from({ length: 7000 }, (_, index) => `é${index}`);
    const hits = await hitsOf(
      all,
      all
        .slice(0, 2500)
        .map((name) => hit(name))
        .join(''),
    );
    expect(outline(hits)).toEqual(all.map((name, index) => `${name}:${index < 2500 ? 1 : 0}`));
  });

  it.each([
    ['in a temporary file', scratchFolder(), true],
    ['in memory if there can be no such file', join(scratchFolder(), 'missing'), false],
  ])('of megabytes wait %s', async (_, tempDir, isWritten) => {
    const names = Array.from({ length: 4000 }, (_, at) => `hit${at}`);
    const lines = names.map((name, at) => `${name} ${'x'.repeat(at === 3500 ? 200_000 : 700)}  25  1e-04\n`);
    const text = whole(query('pep', TABLE + lines.join('') + hit('hit0') + hit('hit1')));
    const writing = replaceInFs('writeSync', fs.writeSync);
    const [{ hits }] = await recordsOf(text, { tempDir });
    expect(outline(hits)).toEqual(names.map((name, at) => `${name}:${at < 2 ? 1 : 0}`));
    expect([hits[3500].description.length, writing.mock.calls.length > 0]).toEqual([200_000, isWritten]);
  });

  it('warn of a name that is cut', async () => {
    const text = whole(query('pep', `${TABLE}${'x'.repeat(65)}...  25  1e-04\n`));
    expect(await warningsOf(text)).toMatchObject([{ code: 'CUT_NAME' }]);
  });
});

it("passes on a tool's warning between records", async () => {
  const text = whole(`${query('a', hit('prot'))}Warning: [blastp] Query_2 b: no data\n${query('b', '')}`);
  expect(await warningsOf(text)).toMatchObject([{ code: 'TOOL_MESSAGE' }]);
});

it('takes any spacing around a length and the counts', async () => {
  const spaced = around(HSP.replace('= 10/13 (77%)', ' =  10/13  (76.9%)')).replace('Length=40', 'Length  =  40');
  expect(await recordsOf(spaced)).toEqual(await recordsOf(around(HSP)));
});

it('gives position 1 to a first row of one residue, which BLAST+ prints without positions', async () => {
  const rows = 'Query      M  \n           M\nSbjct  21  M  21\n\nQuery  2   K  2\n           K\nSbjct  22  K  22\n';
  const hsp = await hspOf(around(` Score = 5.0 bits (9),  Expect = 3.0\n Identities = 2/2 (100%)\n\n${rows}`));
  expect(hsp.query).toMatchObject({ start: 1, end: 2, sequence: 'MK' });
});
