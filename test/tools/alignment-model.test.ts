import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { LocatableSeq, SimpleAlign } from '../../src/index.js';
import { distanceMatrix } from '../../src/operations/alignment/distances.js';
import { runTool } from '../support/processes.js';
import { DNA, PROTEIN, sequenceMaker, toFasta } from '../support/sequences.js';

const SCRIPT = fileURLToPath(new URL('alignment-model.pl', import.meta.url));
const maker = sequenceMaker(7);

function family(alphabet) {
  const protein = alphabet === 'protein';
  const ancestor = protein ? maker.protein(70) : maker.dna(70);
  const rows = Array.from({ length: 2 + maker.below(7) }, (_, index) => {
    const mutated = maker.mutate(ancestor, protein ? PROTEIN : `${DNA}${DNA}RYSWBN`, maker.below(40));
    const sequence = mutated.replace(/.{1,4}/g, (run) => (maker.below(6) === 0 ? '-'.repeat(run.length) : run));
    const strand = protein ? 0 : 1 - 2 * maker.below(2);
    return new LocatableSeq({ id: `s${index}`, sequence, start: 1 + maker.below(500), strand });
  });
  return new SimpleAlign(rows, { alphabet });
}

const families = (alphabet) => Array.from({ length: 15 }, () => family(alphabet));
const bioperl = (alignments) => JSON.parse(runTool('perl', [SCRIPT], { input: JSON.stringify(alignments) }));
const listed = (rows) => rows.map((row) => [row.getNse(), row.sequence]);
const from = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

function valuesOfRow(row) {
  return {
    gaps: row.numGaps(),
    columns: from(row.start, row.end).map((position) => row.columnFromResidueNumber(position)),
    locations: from(1, row.length()).map((column) => {
      const location = row.locationFromColumn(column);
      // Before the first residue BioPerl gives a place, against its own manual.
      return location
        ? [location.type, location.start, location.end]
        : expect.toBeOneOf([null, expect.arrayContaining(['between'])]);
    }),
    revcom: row.strand === 0 ? null : listed([row.revcom()]),
  };
}

function valuesOf(alignment) {
  const overall = ['align', 'short', 'long'].map((of) => alignment.overallPercentageIdentity(of));
  return {
    residues: alignment.numResidues(),
    symbols: alignment.symbolChars(),
    consensus: [0, 50, 75, 100].map((threshold) => alignment.consensusString(threshold)),
    iupac: alignment.alphabet === 'protein' ? null : alignment.consensusIupac(),
    matchLine: alignment.matchLine(),
    identities: [alignment.averagePercentageIdentity(), ...overall].map((percent) => percent.toFixed(8)),
    rows: alignment.sequences.map(valuesOfRow),
    slice: listed(alignment.slice(4, 9).sequences),
    purged: listed(alignment.purge(0.7)).sort(),
  };
}

test.each(['protein', 'dna'])('computations on %s alignments agree with BioPerl', (alphabet) => {
  const alignments = families(alphabet);
  const theirs = bioperl(alignments).map((values) => ({ ...values, purged: values.purged.sort() }));
  expect(theirs).toEqual(alignments.map(valuesOf));
  expect(theirs.flatMap(({ purged }) => purged).length).toBeGreaterThan(10);
});

test('p-distances agree with those of EMBOSS distmat for rows without gaps', () => {
  const ancestor = maker.protein(90);
  const sequences = Object.fromEntries(from(1, 6).map((n) => [`s${n}`, maker.mutate(ancestor, PROTEIN, 10 * n)]));
  const text = runTool('distmat', ['-filter', '-protmethod', '0', '-sprotein'], { input: toFasta(sequences) });
  const rows = Object.entries(sequences).map(([id, sequence]) => new LocatableSeq({ id, sequence }));
  const upperTriangle = [...distanceMatrix(new SimpleAlign(rows), 'p')].flatMap((distances, index) =>
    distances.slice(index),
  );
  expect(upperTriangle.map((distance) => (100 * distance).toFixed(2))).toEqual(text.match(/\d+\.\d\d\b/g));
});
