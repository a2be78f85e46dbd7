import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../../support/processes.js';

const cwd = scratchFolder();
const FILES = {
  'cox-1.fasta': '>mouse/5-8\nACGT\n>cat/1-3\nAC-T\n',
  'actin.fasta': '>ant\nMKE\n>mouse/20-22\nMLE\n',
  'twice.fasta': '>cat/1-2\nAC\n>cat/7-8\nAC\n',
  'ragged.fasta': '>cat\nACG\n>ant\nAC\n',
  'sets.nex': '#NEXUS begin data; dimensions nchar=2; matrix cat 01; end; begin sets; charset last = 2; end;',
  'empty.fasta': '',
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
const concat = (...args) => runCli(['concat', 'cox-1.fasta', ...args], { cwd });
const read = (name) => readFileSync(join(cwd, name), 'utf8');

test('genes are joined by id, with gaps for the rows that they lack', () => {
  expect(concat('actin.fasta').stdout).toBe('>mouse\nACGTMLE\n>cat\nAC-T---\n>ant\n----MKE\n');
  expect(concat('actin.fasta', '--sort').stdout.match(/>.*/g)).toEqual(['>ant', '>cat', '>mouse']);
});

test('partitions are named after the files, in the layout that the suffix asks for', () => {
  concat('actin.fasta', 'cox-1.fasta', '--partitions', 'genes.part');
  expect(read('genes.part')).toBe('DNA, cox_1 = 1-4\nLG, actin = 5-7\nDNA, cox_1_2 = 8-11\n');
  concat('--partitions', 'genes.nex');
  expect(read('genes.nex')).toBe('#NEXUS\nbegin sets;\n  charset cox_1 = 1-4;\nend;\n');
});

test('mixed genes get a mixed datatype, and their partitions are written for MrBayes on request', () => {
  const { stdout } = concat(
    'actin.fasta',
    'sets.nex',
    '--to',
    'nexus',
    '--partitions',
    'p',
    '--partition-format',
    'mrbayes',
  );
  expect(stdout).toMatch(/datatype=mixed\(dna:1-4,protein:5-7,standard:8-9\).*charset last = 9;/s);
  expect(read('p')).toContain(
    '  charset sets = 8-9;\n  partition genes = 3: cox_1, actin, sets;\n  set partition = genes;',
  );
});

test('names are changed before rows are joined, and a row need only be in one file', () => {
  writeFileSync(join(cwd, 'names'), 'ant\tcat\nmouse\tMus (sp)\n');
  const { stdout } = concat(
    'actin.fasta',
    '--rows',
    'mouse,ant,cat',
    '--rename',
    'names',
    '--safe-names',
    '--gap-char',
    '?',
  );
  expect(stdout).toBe('>Mus__sp_\nACGTMLE\n>cat\nAC?TMKE\n');
});

test.each([
  ['twice.fasta', 'twice.fasta: two rows are named cat'],
  ['ragged.fasta', 'ragged.fasta: the rows are not aligned'],
  ['empty.fasta', 'empty.fasta has no columns'],
])('%s is an error that leaves no output', (file, message) => {
  const run = concat(file, '-o', 'failed.fasta', '--partitions', 'failed.part');
  expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(['failed.fasta', 'failed.part'].filter((name) => existsSync(join(cwd, name)))).toEqual([]);
});

test('the partitions cannot go where the alignment goes', () => {
  expect(concat('-o', 'same', '--partitions', './same').status).toBe(2);
});
