import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { recordsOf } from '../support/library.js';
import { runTool, scratchFolder } from '../support/processes.js';
import { DNA, expectedRow, sequenceMaker, toFasta } from '../support/sequences.js';
import { plantRnas } from './planted-families.js';

const cwd = scratchFolder();
const run = (command) => runTool('bash', ['-c', command], { cwd });
const sequences = plantRnas(cwd);

beforeAll(() => {
  const { below, mutate } = sequenceMaker(5);
  const fragment = (from) => mutate(sequences.whole.slice(from, from + 30 + below(90)), DNA, 15);
  const fragments = Object.fromEntries(Array.from({ length: 25 }, (_, at) => [`fragment${at}`, fragment(below(220))]));
  Object.assign(sequences, fragments);
  appendFileSync(join(cwd, 'rna.fa'), toFasta(fragments));
  run('cmbuild rna.cm rna.sto && cmcalibrate -L 0.01 rna.cm && cmpress rna.cm');
});

const matchesOf = async (text) =>
  (await recordsOf(text, { strict: true })).flatMap(({ algorithm, query, hits }) =>
    hits.map(({ name, description, hsps: [hsp] }) => ({ algorithm, query: query.name, name, description, hsp })),
  );

test.each([
  'cmsearch',
  'cmsearch --anytrunc --verbose',
  'cmsearch -g --notextw',
  'cmsearch --hmmonly',
  'cmsearch --nohmm --nonbanded --notrunc',
  'cmscan',
  'cmscan --fmt 2',
])('the report and the table of %s agree, and the rows are what the sequences have', async (search) => {
  const matches = await matchesOf(run(`${search} --tblout table rna.cm rna.fa`));
  const rows = await matchesOf(readFileSync(join(cwd, 'table')));
  for (const { hsp } of rows) hsp.extra = { gc: hsp.extra.gc, bias: hsp.extra.bias, included: hsp.extra.included };
  expect(matches).toMatchObject(rows.map(({ description, ...row }) => (description ? { ...row, description } : row)));
  expect(matches.length).toBeGreaterThan(15);
  for (const { algorithm, query, name, hsp } of matches) {
    const [side, sequence] = algorithm === 'CMSCAN' ? [hsp.query, sequences[query]] : [hsp.hit, sequences[name]];
    const shown = side.sequence.replaceAll('-', '').replaceAll('n', '.').toUpperCase().replaceAll('U', 'T');
    expect(expectedRow(sequence, side)).toMatch(new RegExp(`^${shown}$`));
  }
  if (search !== 'cmsearch') return;
  expect(new Set(matches.map(({ hsp }) => hsp.extra.trunc))).toEqual(new Set(['no', "5'", "3'", "5'&3'"]));
  expect(matches.some(({ hsp }) => hsp.hit.sequence.includes('nnn'))).toBe(true);
});
