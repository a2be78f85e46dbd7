import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readHsps } from '../../src/index.js';
import { BLAST_PROGRAMS, runBlast } from '../support/blast-searches.js';
import { collect } from '../support/library.js';
import { runTool, scratchFolder } from '../support/processes.js';

const folder = scratchFolder();
const SCRIPT = fileURLToPath(new URL('hsp-methods.pl', import.meta.url));

const sideOf = (hsp, side) => ({
  range: Object.values(hsp.range(side)),
  gaps: hsp.gapCount(side),
  row: hsp.seqStr(side),
  identical: hsp.seqInds(side, 'identical'),
  conserved: hsp.seqInds(side, 'conserved'),
  fractions: [hsp.fracIdentical(side), hsp.fracConserved(side)].map((fraction) => expect.closeTo(fraction, 2)),
  matches: Object.values(hsp.matches(side)),
});

test.each(BLAST_PROGRAMS)("the HSPs of %s compute what BioPerl's do", async (program) => {
  const path = join(folder, program);
  writeFileSync(path, runBlast(folder, program, 0));
  const theirs = runTool('perl', [SCRIPT, path])
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const ours = (await collect(readHsps(path))).map(({ hsp }) => ({
    rank: hsp.rank,
    length: hsp.length,
    query: sideOf(hsp, 'query'),
    hit: sideOf(hsp, 'hit'),
  }));
  expect(ours.length).toBeGreaterThan(2);
  expect(theirs).toEqual(ours);
});
