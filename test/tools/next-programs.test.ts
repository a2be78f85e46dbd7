// Each program takes what we write by default, or we warn and name the flag that makes it work.

import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { lines, pairsOf, written } from '../support/alignments.js';
import { family } from '../support/families.js';
import { convertToText, recordsOf } from '../support/library.js';
import { runCli, runTool, scratchFolder } from '../support/processes.js';
import { toFasta } from '../support/sequences.js';

const ODD_NAMES = ['sp|Q00001|KIN', 'A/hen/1/2001(H5N1)', 'chr2:10-21(+)', "Gamma's-like"];
const HMMER = '/usr/share/doc/hmmer/examples/tutorial';
const PAML = '/usr/lib/paml/data';

const folder = scratchFolder();

/** A folder of its own, in which programs run. */
function bench() {
  const cwd = mkdtempSync(join(folder, 'run-'));
  const save = (name, text) => writeFileSync(join(cwd, name), text);
  const load = (name) => readFileSync(join(cwd, name), 'utf8');
  const run = (command, input = '') => {
    const [program, ...args] = command.split(' ');
    const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, input, encoding: 'utf8' });
    if (error && error.code !== 'EPIPE') throw error;
    if (status !== 0) throw new Refusal(`${command}: ${stdout.slice(-600)}${stderr.slice(-600)}`);
    return stdout;
  };
  return { cwd, save, load, run };
}

class Refusal extends Error {}

function mafft(kind, length, names = ODD_NAMES) {
  const { save, run } = bench();
  const sequences = Object.values(family(kind, length));
  save('in.fa', toFasta(Object.fromEntries(names.map((name, index) => [name, sequences[index]]))));
  return run('mafft --quiet in.fa');
}

function pfam() {
  const bytes = readFileSync(runTool('sh', ['-c', `ls ${HMMER}/fn3.sto*`]).trim());
  return convertToText(bytes[0] === 0x1f ? gunzipSync(bytes) : bytes, { to: 'stockholm', rows: '1-6' });
}

const leavesOf = (tree) => tree.replace(/\s/g, '').match(/(?<=[(,])[^(),:;]+(?=[:,)])/g).length;

function mrbayes({ run }, commands) {
  const log = run('mb', `set autoclose=yes nowarn=yes;\n${commands}\nquit;\n`);
  if (/error/i.test(log)) throw new Refusal(log.slice(-900));
  return log;
}

/** Each runs on the file `in`, and gives the number of rows that it saw. */
const PROGRAMS = {
  'IQ-TREE': ({ run, load }, isDna) => {
    run(`iqtree2 -s in -m ${isDna ? 'JC' : 'LG'} -n 0 -T 1 -redo`);
    return leavesOf(load('in.treefile'));
  },
  RAxML: ({ run, load }, isDna) => {
    run(`raxmlHPC -s in -m ${isDna ? 'GTRCAT' : 'PROTCATLG'} -n out -p 1 -y`);
    return leavesOf(load('RAxML_parsimonyTree.out'));
  },
  FastTree: ({ run }, isDna) => {
    const tree = run(`FastTree -noml ${isDna ? '-nt in' : 'in'}`);
    // It copies names as they are, so their punctuation shows only in the tree.
    if (/'|\w\(|:[^:,)]*[:(]/.test(tree)) throw new Refusal(tree);
    return leavesOf(tree);
  },
  MrBayes: (tools) => mrbayes(tools, 'execute in;').match(/Taxon +\d+ ->/g).length,
  PAML: ({ run, save, load }, isDna) => {
    save(
      'ctl',
      lines(
        'seqfile = in',
        'outfile = out',
        'model = 0',
        ...(isDna ? ['runmode = 2'] : ['runmode = -2', 'seqtype = 2']),
      ),
    );
    run(`${isDna ? 'baseml' : 'codeml'} ctl`);
    return /Frequencies\.\.(.*?)(?:Homogeneity|Average)/s.exec(load('out'))[1].match(/^.*\d\.\d{5}.*$/gm).length;
  },
  hmmbuild: ({ run, load }) => {
    run('hmmbuild -n family out in');
    return Number(/^NSEQ +(\d+)/m.exec(load('out'))[1]);
  },
  hhmake: ({ run, load }) => {
    run('hhmake -i in -o out -id 100 -diff 0');
    return Number(/^FILT +\d+ out of (\d+)/m.exec(load('out'))[1]);
  },
};

const PAIRINGS = [
  ...['IQ-TREE', 'RAxML', 'FastTree'].flatMap((program) => [
    [program, 'phylip'],
    [program, 'fasta'],
  ]),
  ['IQ-TREE', 'nexus'],
  ['MrBayes', 'nexus'],
  ['PAML', 'phylip'],
  ['hmmbuild', 'stockholm'],
  ['hhmake', 'a3m'],
];

const REMEDIES = {
  '--safe-names': { safeNames: true },
  '--gap-char -': { gapChar: '-' },
  '--max-row-gaps 99.9': { maxRowGaps: 99.9 },
  '--phylip-layout sequential': { phylipLayout: 'sequential' },
};

/** What a program makes of our output, written again with the flags that our warnings name if it refuses the first. */
async function rowsSeen(program, input, to, isDna, options = {}) {
  const attempt = (text) => {
    const tools = bench();
    tools.save('in', text);
    return PROGRAMS[program](tools, isDna);
  };
  const { text, warnings } = await written(input, to, options);
  const named = Object.keys(REMEDIES).filter((flag) => warnings.some(({ message }) => message.includes(flag)));
  try {
    return attempt(text);
  } catch (error) {
    if (!(error instanceof Refusal) || named.length === 0) throw error;
  }
  return attempt(await convertToText(input, Object.assign({ ...options, to }, ...named.map((flag) => REMEDIES[flag]))));
}

describe.each([
  ['Pfam', pfam, 6, false],
  ['MAFFT, of proteins', () => mafft('protein', 150), 4, false],
  ['MAFFT, of DNA', () => mafft('dna', 150), 4, true],
])('an alignment from %s', (_, make, rows, isDna) => {
  let input = '';
  beforeAll(async () => {
    input = await make();
  });

  test.each(PAIRINGS.filter(([program]) => !isDna || program !== 'hhmake'))(
    'goes into %s as %s',
    async (program, to) => {
      expect(await rowsSeen(program, input, to, isDna)).toBe(rows);
    },
  );

  test("gives PHYLIP's neighbor its distances", async () => {
    const { cwd, save, load, run } = bench();
    save('in', input);
    expect(runCli(['distance', 'in', '--to', 'phylip'], { cwd }).stderr).toContain('--phylip-names strict');
    runCli(['distance', 'in', '--to', 'phylip', '--phylip-names', 'strict', '-o', 'infile'], { cwd });
    run('phylip neighbor', 'Y\n');
    expect(leavesOf(load('outtree'))).toBe(rows);
  });
});

test.each(['IQ-TREE', 'RAxML', 'FastTree', 'PAML'])('long rows go into %s', async (program) => {
  expect(await rowsSeen(program, mafft('dna', 5100, ['a', 'b', 'c', 'd']), 'phylip', true)).toBe(4);
});

test.each(['IQ-TREE', 'RAxML'])('a slice that leaves a row of gaps goes into %s', async (program) => {
  const input = `${mafft('dna', 150, ['a', 'b', 'c', 'd'])}>e\n${'-'.repeat(100)}ACGT\n`;
  expect(await rowsSeen(program, input, 'phylip', true, { slice: '1-100' })).toBe(4);
});

test('joined genes go into MrBayes, RAxML and IQ-TREE with their partitions', () => {
  const tools = bench();
  tools.save('16S.fa', mafft('dna', 90));
  tools.save('kinase.fa', mafft('protein', 60));
  const concat = (...flags) => runCli(['concat', '16S.fa', 'kinase.fa', '--safe-names', ...flags], { cwd: tools.cwd });
  concat('-o', 'all.nex', '--partitions', 'mb.nex', '--partition-format', 'mrbayes');
  expect(mrbayes(tools, 'execute all.nex;\nexecute mb.nex;\nmcmc ngen=10;')).toMatch(
    /Setting genes as the partition, dividing characters into 2 parts/,
  );
  concat('-o', 'all.phy', '--partitions', 'raxml.part');
  expect(tools.run('raxmlHPC -s all.phy -q raxml.part -m GTRCAT -n out -p 1 -y')).toMatch(
    /Partition: 1\n.*\nName: kinase\nDataType: AA/,
  );
  concat('-o', 'all.phy', '--partitions', 'sets.nex');
  expect(tools.run('iqtree2 -s all.phy -p sets.nex -m TESTONLY -mrate E -n 0 -T 1')).toContain('Loading 2 partitions');
});

test('charsets that followed a trim go into MrBayes and IQ-TREE', async () => {
  const tools = bench();
  const nexus = await convertToText(mafft('dna', 150), { to: 'nexus', safeNames: true });
  tools.save(
    'in',
    await convertToText(`${nexus}begin sets; charset one = 1-60; charset two = 61-.; end;`, {
      to: 'nexus',
      maxGaps: 0,
    }),
  );
  expect(PROGRAMS.MrBayes(tools)).toBe(4);
  expect(tools.run('iqtree2 -s in -p in -m JC -n 0 -T 1')).toContain('Loading 2 partitions');
});

test.each([{ slice: '3-20' }, { maxGaps: 0 }, { dropInsertions: true, matchColumns: 'first' }])(
  'a structure goes into cmbuild after %j',
  async (options) => {
    const { save, load, run } = bench();
    const rows = ['GG-CAUGAAAACGUGGCCAU', 'GGACAUGAAAACAUGUCCAU', 'GGCCA-GAAAACGUGGCCAU', 'GGCCAUGAAAACAUGGCCAU'];
    const body = rows.map((row, index) => `${ODD_NAMES[index]} ${row}`);
    const input = lines('# STOCKHOLM 1.0', ...body, '#=GC SS_cons <<<<<<<....>>>>>>>..', '//');
    save('in.sto', await convertToText(input, { ...options, to: 'stockholm' }));
    run('cmbuild out in.sto');
    expect(load('out')).toMatch(/^NSEQ +4$/m);
  },
);

test.each(['brown.nuc', 'mtprim9.nuc', 'abglobin.nuc', 'lysozymeSmall.nuc'])(
  "PAML's %s has the rows that baseml reads",
  async (name) => {
    const { save, load, run } = bench();
    const bytes = readFileSync(join(PAML, name));
    const frequencies = (text) => {
      save('in', text);
      save(
        'ctl',
        lines('seqfile = in', 'outfile = out', `treefile = tree`, 'model = 0', 'runmode = 0', 'fix_blength = -1'),
      );
      save('tree', `(${Array.from({ length: Number.parseInt(text.toString(), 10) }, (_, at) => at + 1)});`);
      run('baseml ctl');
      return /Frequencies\.\.(.*?)Average/s.exec(load('out'))[1].replaceAll('_', ' ');
    };
    expect(await recordsOf(bytes)).toHaveLength(1);
    expect(frequencies(await convertToText(bytes, { to: 'phylip' }))).toBe(frequencies(bytes));
  },
);

test('the A3M of MMseqs2 is read, and written as the same bytes', async () => {
  const { save, load, run } = bench();
  const sequences = family('protein', 150);
  save('in.fa', toFasta(sequences));
  run('mmseqs createdb in.fa db');
  run('mmseqs search db db found tmp --threads 1 -a -s 4');
  run('mmseqs result2msa db db found out --msa-format-mode 6 --threads 1');
  expect(await recordsOf(load('out'))).toHaveLength(4);
  expect((await pairsOf(load('out')))[0][1].replaceAll('.', '')).toBeOneOf(Object.values(sequences));
  expect(await convertToText(load('out'), { to: 'a3m' })).toBe(load('out'));
});
