import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convertToText, recordsOf } from '../support/library.js';
import { runCli, runTool, scratchFolder } from '../support/processes.js';
import { expectedRow, reverseComplement, sequenceMaker, toFasta } from '../support/sequences.js';
import { plantProteins } from './planted-families.js';
import { plantReads } from './planted-reads.js';

const cwd = scratchFolder();
const { genome, reads } = plantReads(cwd);
const run = (command, input) => runTool('bash', ['-o', 'pipefail', '-c', command], { cwd, input });
const tableOf = (input, fields, options) => convertToText(input, { fields, header: false, ...options });

/** Checks each row against the sequence that it is from, and returns how many there were. */
async function checkRows(report) {
  let count = 0;
  for (const { query, hits } of await recordsOf(report)) {
    for (const [name, hsp] of hits.flatMap((hit) => hit.hsps.map((each) => [hit.name, each]))) {
      for (const [side, sequence] of [
        [hsp.query, reads[query.name]],
        [hsp.hit, genome[name]],
      ]) {
        if (side.sequence === undefined) continue;
        expect(side.sequence.replaceAll('-', '').toUpperCase(), query.name).toBe(expectedRow(sequence, side));
        count++;
      }
    }
  }
  return count;
}

describe.each(['-x splice', '-x map-ont --eqx -Y'])('minimap2 %s', (flags) => {
  const paf = run(`minimap2 ${flags} -c --cs=long --paf-no-hit genome.fa reads.fa`);
  const sam = run(`minimap2 ${flags} -a --MD genome.fa reads.fa`);

  test('gives the same from PAF and SAM', async () => {
    const fields = 'qseqid sseqid qlen slen qstart qend sstart send sstrand length nident gaps gapopen score cigar';
    expect(await tableOf(sam, fields)).toBe(await tableOf(paf, fields));
    for (const report of [paf, sam]) {
      expect((await recordsOf(report)).map(({ query, hits }) => [query.name, query.length, hits.length > 0])).toEqual(
        Object.entries(reads).map(([name, { length }]) => [name, length, name !== 'nowhere']),
      );
    }
  });

  test('gives rows that are what the reads and the genome have there', async () => {
    expect(await checkRows(paf)).toBeGreaterThan(12);
    expect(await checkRows(sam)).toBeGreaterThan(10);
  });

  test('gives the blocks that bedtools finds in its BAM', async () => {
    const blocks = (bed) =>
      bed.split('\n').map((line) => line.split('\t').filter((_, at) => at < 4 || at === 5 || at > 8));
    const theirs = run('samtools view -b | bedtools bamtobed -bed12 -i stdin', sam);
    expect(blocks(await convertToText(paf, { to: 'bed' }))).toEqual(blocks(theirs));
  });
});

test('BAM is refused with a pipe that works', () => {
  run('minimap2 -a genome.fa reads.fa | samtools view -b > reads.bam');
  expect(runCli(['convert', 'reads.bam'], { cwd }).stderr).toContain('samtools view -h FILE | alignstream');
  expect(runCli(['convert', '--strict'], { input: run('samtools view -h reads.bam') }).stdout).toContain('minus\tchrB');
});

test("VSEARCH's SAM has the identities of its table, and rows that are what the sequences have", async () => {
  const sam = run(
    'vsearch --usearch_global reads.fa --db genome.fa --id 0.7 --strand both --quiet --threads 1 --samout v.sam --userout table --userfields query+target+ids+alnlen && cat v.sam',
  );
  expect(await tableOf(sam, 'qseqid sseqid nident length')).toBe(run('cat table'));
  expect(await checkRows(sam)).toBeGreaterThan(4);
});

test("LAST's SAM has the lengths and e-values of its table", async () => {
  const sam = run('lastdb last genome.fa; lastal last reads.fa > last.maf; maf-convert -d sam last.maf');
  const hsps = (await recordsOf(sam)).flatMap(({ hits }) => hits.flatMap((hit) => hit.hsps));
  const rows = run('maf-convert blasttab last.maf | cut -f 4,11').trim().split('\n');
  expect(hsps.map(({ length, evalue }) => [length, evalue])).toEqual(rows.map((row) => row.split('\t').map(Number)));
  expect(await checkRows(sam)).toBe(rows.length);
});

describe('blastn', () => {
  run('makeblastdb -in genome.fa -dbtype nucl -parse_seqids -out genome');
  const blastn = (outfmt) => run(`blastn -task blastn -query reads.fa -db genome -parse_deflines -outfmt '${outfmt}'`);

  test.each(['17', '17 SQ', '17 SR', '17 SQ SR'])('-outfmt %s agrees with its table', async (outfmt) => {
    const fields = 'qseqid sseqid qlen slen qstart qend sstart send length nident mismatch gapopen score';
    const sorted = (table) => table.split('\n').sort();
    expect(sorted(await tableOf(blastn(outfmt), fields))).toEqual(sorted(blastn(`6 ${fields}`)));
    expect((await checkRows(blastn(outfmt))) > 0).toBe(outfmt.includes('SQ'));
  });

  test.each([
    ['XML', () => blastn(5)],
    ['a table with rows', () => blastn('7 std qlen slen qseq sseq')],
    ["minimap2's SAM", () => run('minimap2 -x splice -a --MD genome.fa reads.fa')],
    ['sim4', () => run('head -n 9 > one.fa; sim4 one.fa genome.fa A=4', toFasta({ splicedMinus: reads.splicedMinus }))],
  ])('samtools sorts and indexes the SAM of %s from a pipe, and calmd changes no tag', (_, report) => {
    const { stdout: sam, stderr } = runCli(['convert', '--to', 'sam'], { input: report() });
    expect(stderr).toBe('');
    run('samtools sort -o hits.bam && samtools index hits.bam', sam);
    expect(run('samtools calmd hits.bam genome.fa 2>&1 > /dev/null')).not.toContain('different');
    expect(Number(run("samtools view -c -f 16 -e 'length(seq) > 0 && [NM] > 0' hits.bam"))).toBeGreaterThan(0);
    const primary = run('samtools view -F 0x900 hits.bam | cut -f1 | sort');
    expect(primary).toBe(run('samtools view hits.bam | cut -f1 | sort -u'));
  });
});

describe('DIAMOND', () => {
  const { query } = plantProteins(cwd);
  const cds = sequenceMaker(3).encode(query);
  const shifted = `${cds.slice(0, 150)}A${cds.slice(150, 270)}${cds.slice(271)}`;
  writeFileSync(
    join(cwd, 'cds.fa'),
    toFasta({ forward: `AC${cds}`, reverse: reverseComplement(`A${cds}GG`), shifted }),
  );
  run('diamond makedb --in proteins.fa -d proteins --quiet');
  const fields = 'qseqid sseqid slen qstart qend sstart send length nident mismatch gapopen gaps score';

  test.each(['blastp -q query.fa', 'blastx -q cds.fa', 'blastx -q cds.fa -F 15'])(
    'the SAM of %s agrees with its table',
    async (search) => {
      const diamond = (outfmt) => run(`diamond ${search} -d proteins --quiet -p 1 -f ${outfmt}`);
      expect(await tableOf(diamond(101), fields)).toBe(diamond(`6 ${fields}`));
      if (!search.includes('-F'))
        expect(await tableOf(diamond(101), 'qseq sseq')).toBe(diamond('6 qseq_gapped sseq_gapped'));
    },
  );

  test('a report with frameshifts has the counts of its table, and a Gap that GenomeTools accepts', async () => {
    const diamond = (outfmt) => run(`diamond blastx -q cds.fa -F 15 -d proteins --quiet -p 1 -f ${outfmt}`);
    expect(await tableOf(diamond(0), fields)).toBe(diamond(`6 ${fields}`));
    const gff3 = await convertToText(diamond(0), { to: 'gff3', on: 'query' });
    expect(gff3).toContain('Gap=M50 F1 M40 R1 M40;');
    expect(run('gt gff3validator -typecheck so', gff3)).toContain('input is valid GFF3');
  });
});
