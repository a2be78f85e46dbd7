import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { expect, it } from 'vitest';
import { convertToBytes } from '../../../support/library.js';
import { sample, tabbed } from '../../kit/table/sample.js';

const write = async (input, options) =>
  new Uint8Array(await convertToBytes(input, { to: 'parquet', ...options })).buffer;
const rowsOf = async (input, options) => parquetReadObjects({ file: await write(input, options) });

it('has typed columns at full precision, with nulls', async () => {
  const input = sample({
    hit: { length: 2 ** 33 },
    hsp: { evalue: 1e-300, extra: { bias: 0.5, kept: true, marks: [1, 2] } },
  });
  expect(await rowsOf(input, { fields: 'qseqid slen evalue bitscore staxid bias kept marks' })).toEqual([
    {
      qseqid: 'probe',
      slen: 2n ** 33n,
      evalue: 1e-300,
      bitscore: 123.4,
      staxid: null,
      bias: 0.5,
      kept: true,
      marks: '1;2',
    },
  ]);
});

it('has rows per query', async () => {
  expect(await rowsOf(sample({ result: { hits: [] } }), { level: 'result' })).toEqual([
    { qseqid: 'probe', qlen: 20n, hits: 0n, sseqid: null, evalue: null, bitscore: null },
  ]);
});

it('keeps its schema when there is no row', async () => {
  const { schema, num_rows } = parquetMetadata(await write(sample(), { maxEvalue: 0 }));
  expect([schema.length - 1, num_rows]).toEqual([12, 0n]);
});

it('writes many rows in several groups', async () => {
  const rows = Array.from({ length: 130_000 }, (_, index) =>
    tabbed(`q${index >> 7} s${index} 90.000 10 1 0 1 10 1 10 0.5 20.0`),
  );
  const file = await write(rows.join(''));
  expect(parquetMetadata(file).row_groups.length).toBeGreaterThan(1);
  const names = (await parquetReadObjects({ file, columns: ['sseqid'] })).map((row) => row.sseqid);
  expect(names).toEqual(rows.map((_, index) => `s${index}`));
});

it('refuses a field twice, and a value that does not fit its column', async () => {
  await expect(write(sample(), { fields: 'std evalue' })).rejects.toThrow(/evalue twice/);
  const input = sample({ hsp: { extra: { qframe: 'none' } } });
  await expect(write(input, { fields: 'qframe' })).rejects.toMatchObject({ code: 'UNWRITABLE' });
});
