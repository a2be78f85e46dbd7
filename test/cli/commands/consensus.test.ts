import { expect, test } from 'vitest';
import { runCli } from '../../support/processes.js';

const FASTA = '>a\nACGT\n>b\nACGA\n>c\nAC-A\n';
const consensus = (args, input = FASTA) => runCli(['consensus', ...args], { input });

test.each([
  [[], 'ACGA'],
  [['--threshold', '70'], 'AC??'],
  [['--iupac'], 'ACgW'],
  [['--rows', 'a', '--line-width', '3'], 'ACG\nT'],
])('%j gives %j as FASTA', (args, sequence) => {
  expect(consensus(args).stdout).toBe(`>alignment consensus\n${sequence}\n`);
});

test('each alignment gives a record with a name of its own', () => {
  const input = '# STOCKHOLM 1.0\n#=GF ID fam\na AC\n//\n'.repeat(3);
  expect(consensus([], input).stdout.match(/>\S+/g)).toEqual(['>fam', '>fam_2', '>fam_3']);
});

test.each(['--threshold 101', '--threshold 0.6', '--threshold x', '--iupac --threshold 50'])(
  '%s is wrong usage',
  (args) => {
    expect(consensus(args.split(' ')).status).toBe(2);
  },
);

test('unaligned rows are bad input, and the message names the source and the row', () => {
  const { status, stderr } = consensus([], '>a\nACG\n>b\nAC\n');
  expect(status).toBe(1);
  expect(stderr).toContain('<stdin>: the rows are not aligned: b has 2 columns');
});
