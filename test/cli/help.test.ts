import { expect, test } from 'vitest';
import { foreignFlagMessage } from '../../src/cli/foreign-flags.js';
import { buildProgram } from '../../src/cli/program.js';
import { runCli } from '../support/processes.js';

const names = (await buildProgram([])).commands.map((command) => command.name());
const program = await buildProgram([...names, '--help']);
const commandOf = (name) => program.commands.find((command) => command.name() === name) ?? program;

test.each(['', ...names])('the help of alignstream %s begins with examples and fits the terminal', (name) => {
  for (const width of [72, 80, 120]) {
    const help = commandOf(name)
      .configureOutput({ getOutHelpWidth: () => width })
      .helpInformation();
    expect(help.split('\n\n')[2]).toMatch(new RegExp(`^Examples:\n.*alignstream ${name}`));
    expect(help.split('\n').filter((line) => line.length > width)).toEqual([]);
  }
});

test('piped help is 80 wide, and continues a long example as a shell does', () => {
  const { status, stdout } = runCli(['reciprocal', '--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Usage: alignstream reciprocal \[options\] A B\n/);
  expect(stdout).toContain('--level hit \\\n      --fields qseqid,sseqid\n');
  expect(stdout).not.toMatch(/.{81}|FILE\.\.\./);
});

test.each([
  ['--evalue=1e-5', '--max-evalue'],
  ['--format', '--to or --from'],
  ['-outfmt', '--to or --fields'],
  ['-outfmt=6', '--to or --fields'],
  ['-output', '--output'],
  ['-query', '--query'],
])('%s leads to %s', (typed, ours) => {
  expect(runCli(['convert', typed, '6'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Did you mean ${ours}?`),
  });
});

test.each([
  [['convert', '--input', 'run.xml'], 2, 'Name the input without a flag'],
  [['run.xml'], 2, 'type alignstream convert FILE'],
  [['convert', 'examples/data/chunk1.m8', 'absent.tsv'], 1, 'put -o before it'],
])('%j says what to type', (words, status, advice) => {
  expect(runCli(words)).toMatchObject({ status, stderr: expect.stringContaining(advice) });
});

test('only flags that the command has are offered', () => {
  expect(foreignFlagMessage('--format', commandOf('stats'))).toMatch(/mean --from\?/);
  expect(foreignFlagMessage('--evalue', commandOf('consensus'))).toBeUndefined();
});
