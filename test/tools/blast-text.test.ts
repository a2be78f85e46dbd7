import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { BLAST_PROGRAMS, prepareBlast, runBlast, SEQUENCES } from '../support/blast-searches.js';
import { convertToText, parseErrorOf, recordsOf, resultsOf } from '../support/library.js';
import { runTool, scratchFolder } from '../support/processes.js';
import { expectedRow, toFasta } from '../support/sequences.js';
import { sameOnAnyThreads } from '../support/threads.js';

const folder = scratchFolder();
const BIOPERL = fileURLToPath(new URL('blast-text.pl', import.meta.url));

const rowsOf = (results) =>
  results.flatMap(({ query, hits }) => hits.flatMap((hit) => hit.hsps.map((hsp) => ({ query, hit, hsp }))));

async function expectPlantedRows(report, least) {
  const rows = rowsOf(await recordsOf(report, { strict: true }));
  expect(rows).toHaveLength(report.match(/^ Score =/gm).length);
  expect(rows.length).toBeGreaterThanOrEqual(least);
  for (const row of rows) {
    for (const side of ['query', 'hit']) {
      const residues = row.hsp[side].sequence.replaceAll('-', '').toUpperCase();
      expect(residues).toBe(expectedRow(SEQUENCES[row[side].name], row.hsp[side]));
    }
  }
}

function runDiamond(program, query, ...args) {
  prepareBlast(folder);
  runTool('diamond', ['makedb', '--in', 'proteins.fa', '-d', 'diamond', '--quiet'], { cwd: folder });
  return runTool('diamond', [program, '-q', query, '-d', 'diamond', '--quiet', '-p', '1', ...args], { cwd: folder });
}

describe('each row is what the FASTA file holds at its positions', () => {
  it.each([
    ...BLAST_PROGRAMS.map((program) => [program, []]),
    ['blastn', ['-subject', 'genomes.fa']],
    ['blastn', ['-ungapped']],
    ['blastx', ['-ungapped', '-comp_based_stats', 'F']],
    ['blastp', ['-line_length', '2', '-sorthits', '1']],
    ['psiblast', ['-num_iterations', '3']],
  ])('%s %j', (program, args) => expectPlantedRows(runBlast(folder, program, 0, args), 4));

  it('PHI-BLAST', () => {
    writeFileSync(join(folder, 'first.fa'), toFasta({ pep1: SEQUENCES.pep1 }));
    writeFileSync(join(folder, 'pattern'), `ID planted\nPA ${[...SEQUENCES.pep1.slice(35, 40)].join('-')}\n`);
    return expectPlantedRows(runBlast(folder, 'psiblast', 0, ['-query', 'first.fa', '-phi_pattern', 'pattern']), 2);
  });

  it('RPS-BLAST', async () => {
    const first = ['-query', 'one.fa', '-num_iterations', '2', '-out_pssm', 'one.smp'];
    writeFileSync(join(folder, 'one.fa'), toFasta({ pep3: SEQUENCES.pep3 }));
    writeFileSync(join(folder, 'profiles'), 'one.smp\n');
    runBlast(folder, 'psiblast', 0, first);
    runTool('makeprofiledb', ['-in', 'profiles'], { cwd: folder });
    const report = runTool('rpstblastn', ['-query', 'contigs.fa', '-db', 'profiles', '-evalue', '1e-5'], {
      cwd: folder,
    });
    const [{ query, hsp }] = rowsOf(await recordsOf(report));
    expect(hsp.query.sequence).toBe(expectedRow(SEQUENCES[query.name], hsp.query));
  });

  it.each([
    ['blastp', 'peptides.fa'],
    ['blastx', 'contigs.fa'],
  ])('DIAMOND %s', (program, query) => expectPlantedRows(runDiamond(program, query, '-f', '0'), 3));
});

it("gives the counts of DIAMOND's own table across a frameshift", async () => {
  const { contig1 } = SEQUENCES;
  writeFileSync(join(folder, 'shifted.fa'), toFasta({ shifted: contig1.slice(0, 130) + contig1.slice(131) }));
  const [report, table] = ['0', '6'].map((format) => runDiamond('blastx', 'shifted.fa', '-F', '15', '-f', format));
  const counts = (text) => text.split('\n').map((line) => line.split('\t').slice(3, 10));
  expect(report).toMatch(/^Query .*\//m);
  expect(counts(await convertToText(report, { to: 'blast-tab' }))).toEqual(counts(table));
});

it('puts together the long names that BLAST+ breaks over lines', async () => {
  const names = ['x'.repeat(150), `a${',bcd'.repeat(40)}`, `a${'-bcdefgh'.repeat(20)}`, 'a|b.c'.repeat(20)];
  writeFileSync(
    join(folder, 'long.fa'),
    toFasta(Object.fromEntries(names.map((name) => [`${name} words`, SEQUENCES.pep3]))),
  );
  const results = await resultsOf(runBlast(folder, 'blastp', 0, ['-query', 'long.fa']));
  expect(results.map(({ query }) => [query.name, query.description])).toEqual(names.map((name) => [name, 'words']));
});

it.each(['1', '2', '3', '4', '0 -html'])('refuses -outfmt %s', async (layout) => {
  const [outfmt, ...args] = layout.split(' ');
  expect((await parseErrorOf(runBlast(folder, 'blastp', outfmt, args))).code).toBe('UNSUPPORTED');
});

it.each([
  ['blastp', []],
  ['psiblast', ['-num_iterations', '3']],
])('gives the same bytes for %s on one thread and on two', async (program, args) => {
  const report = runBlast(folder, program, 0, args);
  const [start, end] = [report.search(/^(?:Results from|Query=)/m), report.lastIndexOf('  Database:')];
  const large = report.slice(0, start) + report.slice(start, end).repeat(400) + report.slice(end);
  const { output } = await sameOnAnyThreads(large + report, { to: 'ndjson' });
  expect(output.split('\n')).toHaveLength(3 * 401 + 1);
});

describe('BioPerl reads the values that we write', () => {
  const valuesOf = ({ query, hit, hsp }) => [
    ...[query.name, hit.name, hsp.query.sequence, hsp.hit.sequence, query.length, hit.length],
    ...[hsp.evalue, hsp.bits, hsp.score, hsp.length, hsp.identical, hsp.conserved],
    ...[hsp.query, hsp.hit].flatMap(({ start, end, strand }) => [start, end, strand]),
  ];

  async function expectSameValues(input) {
    const lines = runTool('perl', [BIOPERL], { input: await convertToText(input, { to: 'blast-text' }) });
    const read = lines
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line).map((value, index) => (index < 4 ? value : Number(value))));
    expect(read).toEqual(rowsOf(await recordsOf(input)).map(valuesOf));
  }

  it.each([0, 5])('from all five programs in -outfmt %d', (outfmt) =>
    expectSameValues(BLAST_PROGRAMS.map((program) => runBlast(folder, program, outfmt))),
  );

  it('from the rounds of psiblast', () => expectSameValues(runBlast(folder, 'psiblast', 0, ['-num_iterations', '3'])));

  it('from DIAMOND, which names no version or database', () =>
    expectSameValues(runDiamond('blastx', 'contigs.fa', '-f', '0')));
});
