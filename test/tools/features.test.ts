import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { convertToText } from '../support/library.js';
import { runTool, scratchFolder } from '../support/processes.js';
import { toFasta } from '../support/sequences.js';
import { plantGene } from './planted-gene.js';

const cwd = scratchFolder();
const { sequences, sizes, planted } = plantGene(cwd, 5);
const run = (command, input) => {
  const [program, ...args] = command.split(' ');
  return runTool(program, args, { cwd, input, env: { WISECONFIGDIR: '/usr/share/wise', ...process.env } });
};
const rowsOf = (table) => table.match(/^[^#\n].*/gm).map((line) => line.split('\t'));
writeFileSync(join(cwd, 'odd'), toFasta({ 'a;b=c,d&e%f 100% odd; x=1,2': sequences.worn }));

const reports = [
  'exonerate -m est2genome cdna odd',
  'exonerate -m protein2genome protein worn',
  'exonerate -m protein2dna protein shifted --showalignment no',
  'exonerate -m protein2genome protein worn --showalignment no --showvulgar no --showcigar',
  'exonerate -m ner protein looped',
  'sim4 cdna worn A=4',
  'sim4 worn cdna A=2',
  'genewise protein worn -trev -quiet -genesf',
  'lastz plus worn --format=axt:size2',
  'blastn -query cdna -subject odd -task blastn',
  'blastp -query protein -subject looped',
  'tblastn -query protein -subject worn -outfmt 5',
  'blastx -query worn -subject protein',
  'tblastx -query cdna -subject worn',
].map((command) => run(command));

describe.each(['hit', 'query'])('on the %s', (on) => {
  test('GenomeTools accepts the GFF3 of several programs, with its types and gaps', async () => {
    writeFileSync(join(cwd, 'all.gff3'), await convertToText(reports, { to: 'gff3', on }));
    expect(run('gt gff3validator -typecheck so all.gff3')).toContain('input is valid GFF3');
  });

  test('bedtools sees the same parts in BED and GFF3', async () => {
    const covered = (table, flags) =>
      run(`bedtools merge -i stdin`, run(`bedtools sort -i stdin`, flags ? run(flags, table) : table));
    const [spliced] = reports.slice(5);
    const parts = (await convertToText(spliced, { to: 'gff3', on })).match(/^.*\tmatch_part\t.*\n/gm).join('');
    expect(covered(await convertToText(spliced, { to: 'bed', on }), 'bedtools bed12tobed6 -i stdin')).toBe(
      covered(parts),
    );
    const all = await convertToText(reports, { to: 'bed', on });
    expect(rowsOf(run('bedtools sort -i stdin', all))).toHaveLength(rowsOf(all).length);
  });
});

describe.each(['plus', 'minus'])('a gene on %s', (genome) => {
  test.each([`sim4 cdna ${genome}`, `sim4 cdna ${genome} A=2`, `exonerate -m est2genome -n 1 cdna ${genome}`])(
    'bedtools getfasta splices the transcript from the BED of %s',
    async (command) => {
      const bed = await convertToText(run(command), { to: 'bed' });
      expect(rowsOf(run(`bedtools getfasta -s -split -tab -fi ${genome} -bed stdin`, bed))[0][1]).toBe(sequences.cdna);
    },
  );

  test('its PAF has the planted exons and introns in forward order', async () => {
    const [row] = rowsOf(await convertToText(run(`exonerate -m est2genome -n 1 cdna ${genome}`), { to: 'paf', sizes }));
    const exons = planted[genome].toSorted(([a], [b]) => a - b);
    const cigar = exons.map(([start, end], at) => `${at ? `${start - exons[at - 1][1] - 1}N` : ''}${end - start + 1}M`);
    const target = [genome, sizes[genome], exons[0][0] - 1, exons[3][1]];
    const columns = ['cdna', 420, 0, 420, genome === 'plus' ? '+' : '-', ...target, 420, 420, 255];
    expect(row.slice(0, 12)).toEqual(columns.map(String));
    expect(row.at(-1)).toBe(`cg:Z:${cigar.join('')}`);
  });
});

test("PAF agrees with lastz's own", async () => {
  const [ours] = rowsOf(await convertToText(run('lastz plus worn --format=axt'), { to: 'paf', on: 'query', sizes }));
  const [theirs] = rowsOf(run('lastz plus worn --format=paf'));
  expect(ours.slice(0, 11)).toEqual(theirs.slice(0, 11));
  expect(ours.at(-1)).toBe(theirs.at(-1));
});
