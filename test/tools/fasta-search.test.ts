import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseErrorOf, recordsOf, resultsOf } from '../support/library.js';
import { checkRows, plantCopies } from '../support/planted.js';
import { runTool, scratchFolder } from '../support/processes.js';
import { reverseComplement, toFasta } from '../support/sequences.js';

const cwd = scratchFolder();
const sequences = plantCopies(cwd);
const { protein, gene } = sequences;
const run = (command, layout) => {
  const [program, ...files] = command.split(' ');
  return runTool(`${program}36`, ['-q', '-T', '1', '-E', '1e-6 1e-6', ...layout.split(' '), ...files], { cwd });
};

const SEARCHES = [
  ['fasta protein.fa proteins.fa', [0]],
  ['fasta genome.fa gene.fa', [1, -1]],
  ['ssearch protein.fa proteins.fa', [0]],
  ['ssearch gene.fa genome.fa', [1, -1]],
  ['ggsearch protein.fa proteins.fa', [0]],
  ['glsearch protein.fa proteins.fa', [0]],
  ['lalign gene.fa genome.fa', [1, -1]],
  ['fastx genome.fa protein.fa', [1, -1]],
  ['fasty genome.fa protein.fa', [1, -1]],
  ['tfastx protein.fa genome.fa', [1, -1]],
  ['tfasty protein.fa genome.fa', [1, -1]],
];

test.each(SEARCHES)('the rows of %s are what the sequences hold, in every layout', async (command, strands) => {
  for (const layout of ['-m 0', '-m 9c', '-m 10', '-m 9c -m 10', '-a -L -C 12 -w 75']) {
    const hsps = checkRows(await resultsOf(run(command, layout)), sequences);
    expect(new Set(hsps.map(({ query, hit }) => query.strand || hit.strand))).toEqual(new Set(strands));
    expect(hsps.some((hsp) => hsp.gapCount('query') > 0 && hsp.gapCount('hit') > 0)).toBe(true);
  }
});

test.each(SEARCHES)('the list of %s with -m 9 says what its alignments show', async (command) => {
  const hspsOf = async (layout) =>
    (await recordsOf(run(command, layout)))
      .flatMap(({ hits }) => hits.flatMap(({ hsps }) => hsps))
      .map(({ length, identical, conserved, gaps, query, hit }) => ({
        length,
        identical,
        conserved,
        gaps,
        query,
        hit,
      }));
  expect(await hspsOf('-m 0')).toMatchObject(await hspsOf('-m 9 -d 0'));
});

test.each(['tfastx', 'tfasty'])('%s places the codons on both sides of a frameshift', async (program) => {
  const shifted = {
    extra: `${gene.slice(0, 180)}A${gene.slice(180)}`,
    lost: reverseComplement(gene.slice(0, 180) + gene.slice(181)),
  };
  writeFileSync(join(cwd, 'shifted.fa'), toFasta(shifted));
  const [{ hits }] = await resultsOf(run(`${program} protein.fa shifted.fa`, '-m 0'));
  expect(hits).toHaveLength(2);
  for (const {
    name,
    hsps: [hsp],
  } of hits) {
    expect(hsp.hit.sequence).toContain(name === 'extra' ? '\\' : '/');
    const positions = hsp.seqInds('hit');
    expect([positions[0], positions.at(-1)]).toEqual([1, shifted[name].length]);
  }
});

test.each(['tfasts', 'tfastm'])('%s has the right positions in all six frames', async (program) => {
  const frames = {};
  for (const pad of ['', 'C', 'CC']) {
    frames[`plus${pad}`] = pad + gene;
    frames[`minus${pad}`] = reverseComplement(pad + gene);
  }
  writeFileSync(join(cwd, 'frames.fa'), toFasta(frames));
  writeFileSync(join(cwd, 'peptides.fa'), `>peptides\n${protein.slice(10, 22)},\n${protein.slice(40, 52)}\n`);
  for (const layout of ['-m 0', '-m 10']) {
    const hsps = checkRows(await resultsOf(run(`${program} peptides.fa frames.fa`, layout)), frames, ['hit']);
    expect(hsps.map(({ hit }) => hit.frame).sort()).toEqual([-1, -2, -3, 1, 2, 3]);
  }
});

test.each(['1', '2', '3', '4', '5', '6', 'A', 'B'])('-m %s is refused', async (layout) => {
  expect(await parseErrorOf(run('fasta protein.fa proteins.fa', `-m ${layout}`))).toMatchObject({
    code: 'UNSUPPORTED',
  });
});
