import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { recordsOf, resultsOf } from '../support/library.js';
import { runTool, scratchFolder } from '../support/processes.js';
import { expectedRow, sequenceMaker, toFasta } from '../support/sequences.js';
import { plantGene } from './planted-gene.js';

const cwd = scratchFolder();
const { sequences, sizes, planted } = plantGene(cwd, 5);
const run = (program, line) =>
  runTool(program, line.split(' '), { cwd, env: { WISECONFIGDIR: '/usr/share/wise', ...process.env } });

const hitsOf = async (report, options) =>
  (await recordsOf(report, options)).flatMap(({ query, hits }) => hits.map((hit) => ({ ...hit, query })));
const ranges = (hit, side) => hit.hsps.map((hsp) => [hsp[side].start, hsp[side].end]);
const places = (hits) => hits.map((hit) => hit.hsps.map(({ query, hit }) => [query, hit].map(placeOf)));
const placeOf = ({ start, end, strand, frame }) => ({ start, end, strand, frame });

function expectTrueRows(hits) {
  expect(hits.length).toBeGreaterThan(0);
  for (const hit of hits) {
    for (const hsp of hit.hsps) {
      expect(hsp.query.sequence.replaceAll('-', '')).toBe(expectedRow(sequences[hit.query.name], hsp.query));
      expect(hsp.hit.sequence.replaceAll('-', '')).toBe(expectedRow(sequences[hit.name], hsp.hit));
    }
  }
}

describe('exonerate', () => {
  const searches = [
    'est2genome cdna worn',
    'est2genome antisense plus',
    'protein2genome protein worn',
    'protein2genome protein plus',
    'protein2genome protein worn --useaatla no',
    'protein2genome protein worn --alignmentwidth 33',
    'protein2genome protein worn --forwardcoordinates no',
    'protein2dna protein shifted',
    'coding2coding shifted cdna',
    'coding2genome cdna worn',
    'cdna2genome cdna worn',
    'genome2genome plus worn --score 800 --subopt no',
    'genome2genome minus cdna --score 800 --subopt no',
    'affine:local protein looped',
    'affine:local shifted antisense',
    'ner protein looped',
    'ungapped shifted protein',
    'ungapped:trans shifted antisense',
  ];
  const only = (form) =>
    ['alignment', 'sugar', 'cigar', 'vulgar'].map((name) => `--show${name} ${form.includes(name) ? 'yes' : 'no'}`);
  const search = (line, form) => hitsOf(run('exonerate', `-m ${line} ${only(form).join(' ')}`), { sizes });

  test.each(searches)('%s gives true rows, and the same places in every form', async (line) => {
    const report = run('exonerate', `-m ${line} --showsugar --showcigar --showtargetgff --ryo %qi\\n%tas`);
    const drawn = await hitsOf(report, { sizes });
    expectTrueRows(drawn);
    const lines = (form) => report.match(new RegExp(`^${form}: .*\n`, 'gm')).join('');
    const vulgar = await hitsOf(lines('vulgar'), { sizes });
    expect(places(vulgar)).toEqual(places(drawn));
    const counts = (hits) => hits.map((hit) => hit.hsps.map(({ length, gaps, extra }) => [length, gaps, extra]));
    expect(counts(vulgar)).toEqual(counts(drawn));
    const extents = (hits) =>
      hits.map((hit) => ranges(hit, 'hit').flat()).map((all) => [Math.min(...all), Math.max(...all)]);
    expect(extents(await hitsOf(lines('cigar'), { sizes }))).toEqual(extents(drawn));
  });

  test.each(['plus', 'minus'])('finds the planted exons on %s', async (genome) => {
    const [transcript] = await search(`est2genome cdna ${genome} -n 1`, 'vulgar');
    expect(ranges(transcript, 'hit').sort()).toEqual(planted[genome].toSorted());
    const [protein] = await search(`protein2genome protein ${genome} -n 1`, 'alignment');
    expect(protein.hsps.map(({ extra }) => [extra.exonStart, extra.exonEnd])).toEqual(planted[genome]);
  });

  test('introns that both sequences have are skipped', async () => {
    const make = sequenceMaker(8);
    const intron = () => `GTAAGT${make.dna(300)}TTTTTCTTTTCCTTTCAG`;
    const [a, b, c] = [make.dna(60), make.dna(60), make.dna(60)];
    const genes = { one: a + intron() + b + intron() + c, two: a + intron() + b + intron() + c };
    for (const [name, gene] of Object.entries(genes)) writeFileSync(join(cwd, name), toFasta({ [name]: gene }));
    const report = run('exonerate', '-m genome2genome one two -n 1 --alignmentwidth 999 --subopt no --revcomp no');
    expect(report).toContain('Joint Intron');
    const [{ hsps }] = await hitsOf(report);
    expect(hsps).toHaveLength(3);
    for (const { query, hit } of hsps) {
      expect(query.sequence.replaceAll('-', '')).toBe(expectedRow(genes.one, query));
      expect(hit.sequence.replaceAll('-', '')).toBe(expectedRow(genes.two, hit));
    }
  });

  test("a protein's cigar blocks are what the genome encodes", async () => {
    const [{ hsps }] = await search('protein2genome protein minus -n 1', 'cigar');
    expect(hsps[0].blocks).toHaveLength(4);
    for (const { query, hit } of hsps[0].blocks) {
      expect(expectedRow(sequences.minus, { ...hit, strand: -1, frame: -1 })).toBe(
        expectedRow(sequences.protein, query),
      );
    }
  });

  test('a minus-strand protein match has residue positions without sizes', async () => {
    const [{ hits }] = await resultsOf(run('exonerate', '-m protein2genome protein minus -n 1'));
    const [, end] = planted.minus[0];
    expect(hits[0].hsps[0].seqRanges('hit')).toEqual([{ start: end - 98, end }]);
  });
});

describe('sim4', () => {
  const pairs = ['cdna plus', 'cdna worn', 'worn cdna', 'patchy minus', 'plus patchy', 'cdna antisense'];

  test.each(pairs)('%s gives true rows, and the same places in every layout', async (pair) => {
    const [listed, drawn, blocks, both, titled] = await Promise.all(
      [0, 1, 2, 3, 4].map((layout) => hitsOf(run('sim4', `${pair} A=${layout}`))),
    );
    for (const hits of [drawn, both, titled]) expectTrueRows(hits);
    expect(places(listed)).toEqual(places(both));
    expect(places(drawn)).toEqual(places(both));
    for (const side of ['query', 'hit']) {
      const ends = blocks[0].hsps.flatMap((hsp) => hsp.blocks.flatMap((block) => Object.values(block[side])));
      expect(ends).toEqual(expect.arrayContaining(ranges(both[0], side).flat()));
    }
  });

  test.each(['plus', 'minus'])('finds the planted exons on %s', async (genome) => {
    const [hit] = await hitsOf(run('sim4', `cdna ${genome}`));
    expect(ranges(hit, 'hit').sort()).toEqual(planted[genome].toSorted());
  });
});

describe('genewise', () => {
  const sections = [
    '',
    ' -sum',
    ' -pretty',
    ' -para -pretty -sum -genes -gff -cdna -pep -trans -ace -embl -gener -alb',
  ];

  test.each(sections)('finds the planted exons on both strands with -genesf%s', async (more) => {
    for (const [genome, strand] of Object.entries({ plus: 1, minus: -1 })) {
      const hits = await hitsOf(run('genewise', `protein ${genome} -both -quiet -genesf${more}`), {
        sizes,
        strict: true,
      });
      expect(hits).toHaveLength(2);
      const hit = hits.find(({ bits }) => bits > 100);
      expect([hit.query.name, hit.name]).toEqual(['protein', genome]);
      expect(hit.hsps.map(({ extra }) => [extra.exonStart, extra.exonEnd])).toEqual(planted[genome]);
      for (const hsp of hit.hsps) {
        expect(hsp.hit.strand).toBe(strand);
        expect(expectedRow(sequences[genome], hsp.hit)).toBe(expectedRow(sequences.protein, hsp.query));
      }
    }
  });

  test('the genes on both sides of a frameshift are one hit', async () => {
    const hits = await hitsOf(run('genewise', 'protein worn -trev -quiet -genesf'));
    expect(hits.map(({ hsps }) => hsps.map(({ extra }) => extra.gene))).toEqual([[1, 1, 1, 2, 2]]);
    expect(hits[0].hsps.map(({ gaps }) => gaps).slice(0, 2)).toEqual([2, 2]);
  });
});

describe('lastz', () => {
  test.each(['axt', 'axt+', 'axt --markend'])('--format=%s gives true rows on both strands', async (format) => {
    for (const genome of ['plus', 'worn']) {
      expectTrueRows(await hitsOf(run('lastz', `plus ${genome} --format=${format}`), { sizes }));
    }
  });

  test('--format=axt:size2 needs no sizes', async () => {
    expectTrueRows(await hitsOf(run('lastz', 'plus worn --format=axt:size2'), { strict: true }));
  });
});
