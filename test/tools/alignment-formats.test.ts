// Other programs read what we write, and we read what they write.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { pairsOf, rowsOf } from '../support/alignments.js';
import { family } from '../support/families.js';
import { convertToText, recordsOf, warningsOf } from '../support/library.js';
import { PYTHON, runTool, scratchFolder } from '../support/processes.js';
import { DNA, expectedRow, reverseComplement, sequenceMaker, toFasta } from '../support/sequences.js';

const folder = scratchFolder();
const run = (program, ...args) => runTool(program, args, { cwd: folder });
const save = (name, text) => {
  writeFileSync(join(folder, name), text);
  return name;
};
const load = (name) => readFileSync(join(folder, name), 'utf8');

const residuesOf = (row) => row.replace(/[-.~]/g, '').toUpperCase();
const plain = (row) => row.replace(/[.~]/g, '-').toUpperCase();

const BIOPYTHON = `
import sys
from Bio import AlignIO
for row in AlignIO.read(sys.argv[1], sys.argv[2]): print(">%s\\n%s" % (row.id, row.seq))`;
const BIOPERL = `
my $alignment = Bio::AlignIO->new(-file => $ARGV[0], -format => $ARGV[1])->next_aln;
print ">", $_->id, "\\n", $_->seq, "\\n" for $alignment->each_seq;`;

/** Each gives the rows of a file as FASTA. */
const READERS = {
  Biopython: (file, format) => run(PYTHON, '-c', BIOPYTHON, file, format),
  BioPerl: (file, format) => run('perl', '-MBio::AlignIO', '-e', BIOPERL, file, format),
  seqret: (file, format) => run('seqret', '-auto', '-stdout', '-sformat', format, file),
  hmmbuild(file, format) {
    run('hmmbuild', '--informat', format, '--fragthresh', '0', '-O', 'seen.sto', '-n', 'family', 'family.hmm', file);
    return READERS.Biopython('seen.sto', 'stockholm');
  },
};

/** Our format, the outside reader, its name for the format, and our options. */
const PAIRINGS = [
  ...['fasta', 'stockholm', 'nexus', 'msf', 'maf', 'emboss'].map((format) => [format, 'Biopython', format]),
  ['clustalw', 'Biopython', 'clustal'],
  ['phylip', 'Biopython', 'phylip-relaxed'],
  ['phylip', 'Biopython', 'phylip', { phylipNames: 'strict' }],
  ['phylip', 'Biopython', 'phylip-sequential', { phylipNames: 'strict', phylipLayout: 'sequential' }],
  ...'fasta clustalw nexus msf maf emboss mase mega pfam phylip prodom psi selex'
    .split(' ')
    .map((format) => [format, 'BioPerl', format]),
  ...['fasta', 'stockholm', 'nexus', 'msf', 'mase', 'mega', 'selex'].map((format) => [format, 'seqret', format]),
  ['clustalw', 'seqret', 'clustal'],
  ['phylip', 'seqret', 'phylip', { phylipNames: 'strict' }],
  ...['stockholm', 'selex', 'a2m'].map((format) => [format, 'hmmbuild', format]),
  ['a3m', 'hmmbuild', 'a2m'],
  ['fasta', 'hmmbuild', 'afa'],
  ['clustalw', 'hmmbuild', 'clustal'],
  ['psi', 'hmmbuild', 'psiblast'],
  ['phylip', 'hmmbuild', 'phylip', { phylipNames: 'strict' }],
];

/** BioPerl insists on the names that Pfam and ProDom give, and takes the id from them. */
const suffixFor = (format, row) => ({ pfam: `/1-${residuesOf(row).length}`, prodom: '|X' })[format] ?? '';

describe.each(['protein', 'dna'])('a %s family', (kind) => {
  const sequences = family(kind, 150);
  const originals = Object.values(sequences);
  let rows = [];

  beforeAll(async () => {
    save('family.fa', toFasta(sequences));
    save('first.fa', toFasta({ first: originals[0] }));
    save('family.afa', run('mafft', '--quiet', '--preservecase', 'family.fa'));
    rows = (await pairsOf(load('family.afa'))).map(([, sequence], index) => [`gene_${index}`, sequence]);
  });

  test.each(PAIRINGS)('in our %s has the same rows for %s as %s %j', async (to, reader, format, options) => {
    // An EMBOSS report is about a pair.
    const own = to === 'emboss' ? rows.slice(0, 2) : rows;
    const input = toFasta(Object.fromEntries(own.map(([id, row]) => [id + suffixFor(to, row), row])));
    const file = save(`ours.${to}`, await convertToText(input, { ...options, to }));
    const seen = await pairsOf(READERS[reader](file, format));
    expect(seen.map(([id, row]) => [id, plain(row)])).toEqual(own);
  });

  test.each(['gcg', 'nexus', 'phylip', 'clustal'])('from clustalw as %s is what it writes as FASTA', async (output) => {
    for (const format of [output, 'fasta'])
      run('clustalw', '-infile=family.fa', `-output=${format}`, `-outfile=out.${format}`, '-seqnos=on');
    const texts = async (name) => (await rowsOf(load(name))).map(({ sequence }) => plain(sequence));
    expect(await texts(`out.${output}`)).toEqual(await texts('out.fasta'));
    expect(await warningsOf(load(`out.${output}`))).toEqual([]);
  });

  test.each(['--clustalout', '--phylipout'])('from mafft %s is what it writes as FASTA', async (flag) => {
    const read = await rowsOf(run('mafft', '--quiet', '--preservecase', flag, 'family.fa'));
    expect(read.map(({ sequence }) => sequence)).toEqual(rows.map(([, sequence]) => sequence));
  });

  test.each(['Stockholm', 'Pfam', 'SELEX', 'PSIBLAST', 'Clustal', 'A2M', 'Phylip', 'Phylips'])(
    'from hmmalign as %s has its residues in their columns',
    async (format) => {
      run('hmmbuild', `--${kind === 'dna' ? kind : 'amino'}`, 'first.hmm', 'first.fa');
      const align = async (as) =>
        (await rowsOf(run('hmmalign', '--outformat', as, 'first.hmm', 'family.fa'))).map(({ sequence }) => sequence);
      // A2M does not say where in their columns inserted residues stand.
      const shape = (row) => (format === 'A2M' ? row.replace(/[a-z.]/g, '.') : plain(row));
      const read = await align(format);
      expect(read.map(residuesOf)).toEqual(originals);
      expect(read.map(shape)).toEqual((await align('afa')).map(shape));
    },
  );

  test.each([
    ['needle', 'srspair'],
    ['needle', 'pair'],
    ['water', 'srspair'],
    ['water', 'simple'],
    ['water', 'srs'],
    ['stretcher', 'multiple'],
  ])('from %s as %s has the residues of its positions', async (program, layout) => {
    const flags = kind === 'dna' ? ['-sreverse1', '-sreverse2'] : [];
    const records = await recordsOf(
      run(program, 'first.fa', 'family.fa', '-auto', '-stdout', '-aformat', layout, ...flags),
    );
    expect(records).toHaveLength(program === 'stretcher' ? 1 : originals.length);
    records.forEach(({ sequences: [first, other] }, index) => {
      expect(residuesOf(first.sequence)).toBe(expectedRow(originals[0], first));
      expect(residuesOf(other.sequence)).toBe(expectedRow(originals[index], other));
    });
  });
});

test('the blocks of lastz have the residues of their positions, on both strands', async () => {
  const maker = sequenceMaker(5);
  const [one, two] = [maker.dna(300), maker.dna(250)];
  const genomes = {
    target: maker.dna(100) + one + maker.dna(900) + two + maker.dna(60),
    query:
      maker.dna(40) +
      maker.mutate(one, DNA, 8) +
      maker.dna(500) +
      reverseComplement(two.slice(0, 120) + two.slice(124)) +
      maker.dna(70),
  };
  const files = Object.entries(genomes).map(([name, genome]) => save(`${name}.fa`, toFasta({ [name]: genome })));
  const rows = (await recordsOf(run('lastz', ...files, '--format=maf'))).flatMap(({ sequences }) => sequences);
  expect(rows.map(({ strand }) => strand)).toEqual([1, 1, 1, -1]);
  for (const row of rows) expect(residuesOf(row.sequence)).toBe(expectedRow(genomes[row.id], row));
});

test("BioPerl's MSF is read without a warning about its checksums or its length", async () => {
  const script = `my $alignment = Bio::AlignIO->new(-file => $ARGV[0], -format => 'fasta')->next_aln;
Bio::AlignIO->new(-fh => \\*STDOUT, -format => 'msf')->write_aln($alignment);`;
  const file = save('gapped.fa', toFasta({ a: '--ACG-T', b: 'TTACGG-' }));
  expect(await warningsOf(run('perl', '-MBio::AlignIO', '-e', script, file))).toEqual([]);
});
