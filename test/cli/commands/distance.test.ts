import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, scratchFolder } from '../../support/processes.js';

const folder = scratchFolder();
const distance = (args, input = '>a/1-4\nACGT-\n>b\nACGAA\n') => runCli(['distance', ...args], { input });

test('the default is a table of p-distances', () => {
  expect(distance([]).stdout).toBe('\ta/1-4\tb\na/1-4\t0\t0.25\nb\t0.25\t0\n');
});

test('another metric can be chosen, and an unknown one is wrong usage', () => {
  expect(distance(['--metric', 'hamming', '--flat-names']).stdout).toBe('\ta\tb\na\t0\t2\nb\t2\t0\n');
  expect(distance(['--metric', 'jc']).status).toBe(2);
});

test('the suffix of the output asks for a PHYLIP matrix, whose names take ten columns', () => {
  const path = join(folder, 'matrix.dist');
  distance(['-o', path]);
  expect(readFileSync(path, 'utf8')).toBe('    2\na/1-4      0.000000 0.250000\nb          0.250000 0.000000\n');
});

test('rows without shared columns are NA in a table, and an error in PHYLIP', () => {
  const input = '>a\nAC--\n>b\n--GT\n';
  expect(distance([], input).stdout).toContain('a\t0\tNA\n');
  expect(distance(['--to', 'phylip'], input)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a and b have no'),
  });
});

test('--to takes a suffix too, and refuses a format that holds no matrix', () => {
  expect(distance(['--to', 'phy']).stdout).toMatch(/^ {4}2\na\/1-4 {6}0\.0/);
  expect(distance(['--to', 'fasta'])).toMatchObject({ status: 2, stderr: expect.stringContaining('tsv or phylip') });
});
