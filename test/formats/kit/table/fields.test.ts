import { describe, expect, it, vi } from 'vitest';
import { Hit } from '../../../../src/index.js';
import { convertToText, warningsOf } from '../../../support/library.js';
import { sample, tabbed } from './sample.js';

const cellsOf = async (input, fields, options = {}) =>
  (await convertToText(input, { to: 'tsv', header: false, fields, ...options })).slice(0, -1).split('\t');

describe('fields', () => {
  it.each(
    Object.entries({
      qlen: '20',
      qtitle: 'probe a probe',
      qdescription: 'a probe',
      algorithm: 'BLASTN',
      database: 'genomes',
      stitle: 'chrA first chromosome',
      sdescription: 'first chromosome',
      sgi: '0',
      hsps: '1',
      nident: '8',
      ppos: '80.00',
      gaps: '1',
      frames: '1/-1',
      sstrand: 'minus',
      btop: '3TAA-5',
      cigar: '4M1I5M',
      qcovs: '50',
      qcovhsp: '50',
      iteration: '',
    }),
  )('derives %s', async (field, cell) => {
    expect(await cellsOf(sample(), field)).toEqual([cell]);
  });

  it('takes names with commas or spaces, in any case, and as they were given to -outfmt', async () => {
    for (const fields of ['qseqid,slen', '6 qseqid slen', ['QSEQID', 'slen']]) {
      expect(await cellsOf(sample(), fields)).toEqual(['probe', '900']);
    }
  });

  it('takes apart the names that BLAST parsed, and lists those of a redundant sequence', async () => {
    const aliases = [{ name: 'gi|8|gb|AB000002.1|', description: 'copy' }];
    const input = sample({ hit: { name: 'gi|7|ref|NC_000001.3|', aliases, taxids: [9606, 562, 9606] } });
    expect(await cellsOf(input, 'sgi sacc saccver sallgi sallacc salltitles staxid staxids')).toEqual(
      '7,NC_000001,NC_000001.3,7;8,NC_000001;AB000002,first chromosome<>copy,9606,562;9606'.split(','),
    );
  });

  it('leaves whole a name that BLAST did not parse', async () => {
    const input = sample({ hit: { name: 'sp|Q9ZZ01|KIN_TEST', rawId: 'gnl|BL_ORD_ID|0' } });
    expect(await cellsOf(input, 'sacc saccver saccession')).toEqual([
      'sp|Q9ZZ01|KIN_TEST',
      'sp|Q9ZZ01|KIN_TEST',
      'Q9ZZ01',
    ]);
  });

  it('does not round a coverage up to 100', async () => {
    const input = sample({ result: { query: { name: 'q', length: 1000 } }, hsp: { query: { start: 2, end: 1000 } } });
    expect(await cellsOf(input, 'qcovs qcovhsp')).toEqual(['99', '99']);
  });

  it('warns of a field that only a table could have stated', async () => {
    expect(await warningsOf(sample(), { to: 'blast-tab', fields: 'sscinames' })).toMatchObject([
      { code: 'NO_SSCINAMES' },
    ]);
  });
});

describe('fields from extra', () => {
  const input = sample({ result: { extra: { run: 'r1' } }, hsp: { extra: { bias: 0.5, marks: [1, 2], score: 7 } } });

  it('are named bare or with the prefix', async () => {
    expect(await cellsOf(input, 'bias extra.marks run extra.score score')).toEqual(['0.5', '1;2', 'r1', '7', '61']);
  });

  it.each([
    ['pidnet', /Did you mean pident\?/],
    ['makrs', /Did you mean marks\?/],
    ['constructor', /no field constructor/],
    ['', /names no field/],
    ['hits', /--level result/],
  ])('refuse %j', async (fields, message) => {
    await expect(cellsOf(input, fields)).rejects.toMatchObject({
      name: 'OptionError',
      message: expect.stringMatching(message),
    });
  });

  it('may be missing if they have the prefix, with a warning', async () => {
    const [warning] = await warningsOf(input, { to: 'tsv', fields: 'extra.bais' });
    expect(warning.message).toMatch(/extra.bais is missing.*Did you mean bias/);
  });
});

describe('numbers', () => {
  it("are rounded as BLAST does when they are BLAST's", async () => {
    expect(await cellsOf(sample(), 'evalue bitscore')).toEqual(['0.001', '123']);
  });

  it.each([{ algorithm: 'HMMSEARCH' }, { algorithm: undefined }, { algorithmVersion: 'diamond 2.1.3' }])(
    'keep their digits for %j',
    async (result) => {
      expect((await cellsOf(sample({ result }), 'std')).slice(10)).toEqual(['0.00123', '123.4']);
      expect(await cellsOf(sample({ result, hsp: { evalue: 1e-200, bits: 45 } }), 'evalue bitscore')).toEqual([
        '1.00e-200',
        '45.0',
      ]);
    },
  );
});

describe('levels', () => {
  const hsp = (bits, start, end) => ({ evalue: 1 / bits, bits, query: { start, end }, hit: {} });
  const hits = [
    { name: 'weak', length: 70, hsps: [hsp(20, 1, 5)] },
    { name: 'strong', description: 'best', hsps: [hsp(25, 1, 10), hsp(50, 6, 15)] },
    { name: 'listed', significance: 2, bits: 10, hsps: [] },
  ];
  const input = sample({ result: { hits } }) + sample({ result: { query: { name: 'lonely' }, hits: [] } });

  it('give a row per hit, also for one without HSPs', async () => {
    expect(await convertToText(input, { level: 'hit' })).toBe(
      tabbed(
        'qseqid sseqid slen hsps qcovs evalue bitscore sdescription',
        'probe weak 70 1 25 0.050 20.0 ',
        'probe strong  2 75 0.020 50.0 best',
        'probe listed  0  2.0 10.0 ',
      ),
    );
  });

  it('give a row per query with its best hit, also for one without hits', async () => {
    expect(await convertToText(input, { level: 'result' })).toBe(
      tabbed('qseqid qlen hits sseqid evalue bitscore', 'probe 20 3 strong 0.020 50.0', 'lonely  0   '),
    );
  });

  it('warn that hits without HSPs have no row of their own', async () => {
    expect(await warningsOf(input, { to: 'tsv' })).toMatchObject([{ code: 'HITS_WITHOUT_HSPS' }]);
  });

  it.each(['hsp', 'hit', 'result'].flatMap((level) => ['tsv', 'csv'].map((to) => ({ level, to }))))(
    'read back as they were written: %j',
    async (options) => {
      const table = await convertToText(input, options);
      expect(await convertToText(table, options)).toBe(table);
    },
  );
});

it('looks for the coverage of a hit once, not for each row, also where it is not known', async () => {
  const coverage = vi.spyOn(Hit.prototype, 'coverage');
  await cellsOf('pep\tprot\t80\t10\t2\t0\t1\t10\t3\t12\t1e-05\t20\n'.repeat(50), 'qcovs');
  expect(coverage).toHaveBeenCalledTimes(1);
  coverage.mockRestore();
});
