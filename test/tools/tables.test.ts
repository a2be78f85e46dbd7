import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { describe, expect, it } from 'vitest';
import { BLAST_PROGRAMS, prepareBlast, runBlast, SEQUENCES } from '../support/blast-searches.js';
import { convertToBytes, convertToText, recordsOf } from '../support/library.js';
import { runTool, scratchFolder } from '../support/processes.js';
import { expectedRow } from '../support/sequences.js';

const folder = scratchFolder();
const run = (program, args) => runTool(program, args.split(' '), { cwd: folder });

const FIELDS =
  `std qseqid qgi qacc qlen sseqid sallseqid sgi sallgi sacc sallacc slen score nident positive ppos gaps frames
  qframe sframe sstrand qseq sseq btop qcovs stitle salltitles staxid staxids`.replace(/\s+/g, ' ');

describe.each(BLAST_PROGRAMS)('%s', (program) => {
  // For a translated query, BLAST 2.12 divides amino acids by the length in bases, and so gives a third of qcovhsp.
  const fields = FIELDS + (program.endsWith('x') ? '' : ' qcovhsp');
  const args = program === 'blastn' ? [] : ['-seg', 'no'];

  it('gives from XML and from JSON the table that BLAST writes', async () => {
    const table = runBlast(folder, program, `6 ${fields}`, args);
    expect(table.split('\n').length).toBeGreaterThan(3);
    for (const outfmt of [5, 15]) {
      expect(await convertToText(runBlast(folder, program, outfmt, args), { to: 'blast-tab', fields })).toBe(table);
    }
  });

  it('gives the comments that BLAST writes', async () => {
    const options = { to: 'blast-tab', comments: true };
    expect(await convertToText(runBlast(folder, program, 5), options)).toBe(runBlast(folder, program, 7));
  });

  it('gives its own tables back', async () => {
    const commented = runBlast(folder, program, `7 ${fields}`);
    expect(await convertToText(commented, { to: 'blast-tab', comments: true, fields })).toBe(commented);
    expect(await convertToText(runBlast(folder, program, 10), { to: 'blast-tab' })).toBe(runBlast(folder, program, 6));
  });

  it('derives from the standard columns the counts and frames that BLAST states', async () => {
    const derived = 'nident gaps frames';
    const options = { to: 'blast-tab', program, inputFields: 'std qlen slen', fields: derived };
    expect(await convertToText(runBlast(folder, program, '6 std qlen slen'), options)).toBe(
      runBlast(folder, program, `6 ${derived}`),
    );
  });
});

it('gives the accessions and titles of a database with parsed ids', async () => {
  const titles = ['sp|Q9ZZ01|KIN_TEST kinase', 'XP_000000017.2 carrier'];
  writeFileSync(join(folder, 'named.fa'), titles.map((title) => `>${title}\n${SEQUENCES.pep3}\n`).join(''));
  run('makeblastdb', '-in named.fa -dbtype prot -out named -parse_seqids');
  const fields = 'sacc saccver sgi stitle';
  const [xml, table] = [5, `6 ${fields}`].map((outfmt) => runBlast(folder, 'blastp', outfmt, ['-db', 'named']));
  expect(await convertToText(xml, { to: 'blast-tab', fields })).toBe(table);
});

/** Each row of each HSP must be what the planted sequence holds at its positions. */
function expectPlantedRows(results) {
  const sides = results.flatMap(({ query, hits }) =>
    hits.flatMap((hit) =>
      hit.hsps.flatMap((hsp) => [
        [query.name, hsp.query],
        [hit.name, hsp.hit],
      ]),
    ),
  );
  expect(sides.length).toBeGreaterThan(4);
  for (const [name, side] of sides) expect(side.sequence.replaceAll('-', '')).toBe(expectedRow(SEQUENCES[name], side));
}

const countsOf = (results) =>
  results.flatMap(({ hits }) =>
    hits.flatMap(({ hsps }) => hsps.map((hsp) => [hsp.identical, hsp.gaps, hsp.query.start])),
  );

it("places DIAMOND's translated hits on the planted genes", async () => {
  prepareBlast(folder);
  run('diamond', 'makedb --in proteins.fa -d proteins.dmnd --quiet');
  const search = (options) =>
    run('diamond', `blastx -q contigs.fa -d proteins.dmnd -p 1 --quiet --masking 0 ${options}`);
  const detailed = await recordsOf(
    search('--header verbose -f 6 qseqid sseqid qlen qstart qend sstart send nident gaps qseq_gapped sseq_gapped'),
  );
  expectPlantedRows(detailed);
  expect(countsOf(await recordsOf(search('--unal 1')))).toEqual(countsOf(detailed));
});

it("places MMseqs2's hits on the planted proteins", async () => {
  prepareBlast(folder);
  const search = (options) => {
    run('mmseqs', `easy-search peptides.fa proteins.fa found.m8 work -v 0 --threads 1 -s 4 -k 5 -a ${options}`);
    return readFileSync(join(folder, 'found.m8'));
  };
  const detailed = await recordsOf(
    search('--format-mode 4 --format-output query,target,qstart,qend,tstart,tend,qaln,taln'),
  );
  expectPlantedRows(detailed);
  expect(countsOf(await recordsOf(search('--format-mode 0')))).toEqual(countsOf(detailed));
});

it.each([
  ['tsv', 'read_csv'],
  ['csv', 'read_csv'],
  ['parquet', 'read_parquet'],
])('DuckDB reads our %s and sees the same values', async (to, reader) => {
  const results = await recordsOf(runBlast(folder, 'tblastn', 5));
  // Without the program's name nothing is rounded.
  for (const result of results) result.algorithm = undefined;
  Object.assign(results[0].hits[0], { description: '"quoted", with a comma; and é' });
  Object.assign(results[0].hits[0].hsps[0], { evalue: 1e-300, bits: undefined });
  const path = join(folder, `hits.${to}`);
  const input = results.map((result) => `${JSON.stringify(result)}\n`).join('');
  writeFileSync(path, await convertToBytes(input, { to, fields: 'qseqid sdescription qstart sframe evalue bitscore' }));

  const connection = await (await DuckDBInstance.create()).connect();
  const rows = (await connection.runAndReadAll(`select * from ${reader}('${path}')`)).getRows();
  expect(rows).toEqual(
    results.flatMap(({ query, hits }) =>
      hits.flatMap(({ description, hsps }) =>
        hsps.map((hsp) => [
          query.name,
          description ?? null,
          BigInt(hsp.query.start),
          BigInt(hsp.hit.frame),
          hsp.evalue,
          hsp.bits ?? null,
        ]),
      ),
    ),
  );
});
