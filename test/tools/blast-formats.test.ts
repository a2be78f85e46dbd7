import { describe, expect, test } from 'vitest';
import { BLAST_PROGRAMS, runBlast } from '../support/blast-searches.js';
import { convertToText, resultsOf } from '../support/library.js';
import { scratchFolder } from '../support/processes.js';

const folder = scratchFolder();
const cells = (table) =>
  table
    .trimEnd()
    .split('\n')
    .map((row) => row.split('\t'));
const [EVALUE, BITS] = [10, 11];

describe.each(BLAST_PROGRAMS)('one search with %s', (program) => {
  const own = runBlast(folder, program, 6);

  test('has several HSPs in a hit, a query without hits, and gaps and minus strands where the program can', async () => {
    const results = await resultsOf(runBlast(folder, program, 5));
    const hits = results.flatMap((result) => result.hits);
    const hsps = hits.flatMap((hit) => hit.hsps);
    expect([
      hits.some((hit) => hit.hsps.length > 1),
      results.some((result) => result.hits.length === 0),
      hsps.some((hsp) => hsp.gaps > 0),
      hsps.some((hsp) => hsp.query.strand === -1 || hsp.hit.strand === -1),
    ]).toEqual([true, true, program !== 'tblastx', program !== 'blastp']);
  });

  test.each([6, 7, 10])("in -outfmt %i converts to BLAST's own table, byte for byte", async (outfmt) => {
    expect(await convertToText(runBlast(folder, program, outfmt), { to: 'blast-tab' })).toBe(own);
  });

  test.each([0, 5, 15, 16])(
    "in -outfmt %i converts to BLAST's own table, with scores to the precision printed",
    async (outfmt) => {
      const [ours, theirs] = [
        cells(await convertToText(runBlast(folder, program, outfmt), { to: 'blast-tab' })),
        cells(own),
      ];
      expect(ours.map((row) => [...row.slice(0, EVALUE), row[BITS]])).toEqual(
        theirs.map((row) => [...row.slice(0, EVALUE), row[BITS]]),
      );
      for (const [index, row] of ours.entries()) {
        const exact = Number(theirs[index][EVALUE]);
        // The pairwise report prints one digit of an e-value, and the table three.
        const lastDigit = 10 ** (Math.floor(Math.log10(exact)) - (outfmt === 0 ? 0 : 2));
        expect(Math.abs(row[EVALUE] - exact)).toBeLessThanOrEqual(lastDigit * (outfmt === 0 ? 0.51 : 1.01));
      }
    },
  );

  test('gives the same records in -outfmt 0, 5, 15 and 16, but for rounding and placeholders', async () => {
    const comparable = async (outfmt) =>
      (await resultsOf(runBlast(folder, program, outfmt, [program === 'blastn' ? '-dust' : '-seg', 'no']))).map(
        ({ algorithm, algorithmVersion, query, hits }) => ({
          search: [algorithm, algorithmVersion, query.name, query.description, query.length],
          hits: hits.map(({ name, description, accession, length, score, hsps }) => ({
            hit: [name, description, accession, length, score],
            hsps: hsps.map((hsp) => ({
              ...hsp.toJSON(),
              evalue: undefined,
              bits: undefined,
              n: undefined,
              extra: undefined,
            })),
          })),
        }),
      );
    const xml = await comparable(5);
    for (const outfmt of [0, 15, 16]) expect(await comparable(outfmt), `-outfmt ${outfmt}`).toEqual(xml);
  });

  test("has BLAST's qcovs as each hit's coverage", async () => {
    const stated = new Set(runBlast(folder, program, '6 qseqid sseqid qcovs').trimEnd().split('\n'));
    const results = await resultsOf(runBlast(folder, program, 5));
    const computed = results.flatMap(({ query, hits }) =>
      hits.map((hit) => `${query.name}\t${hit.name}\t${Math.round(100 * hit.coverage())}`),
    );
    expect(computed).toEqual([...stated]);
  });
});
