import { expect, test } from 'vitest';
import { runCli } from '../../support/processes.js';
import { table } from '../../support/reports.js';

const stats = (...args) => runCli(['stats', ...args], { input: '>a\nACGT\n>b\nAC-A\n' });

test('the counts come as a table, or as JSON, after the edits', () => {
  expect(stats().stdout).toMatch(/^Columns +4$/m);
  expect(JSON.parse(stats('--json', '--slice', '1-3').stdout).alignment).toMatchObject({ columns: 3, gaps: 1 });
});

test('--quiet silences a warning', () => {
  const warned = (...args) => runCli(['stats', ...args], { input: table(2) + table(2) }).stderr;
  expect(warned()).toContain('returns');
  expect(warned('--quiet')).toBe('');
});

test('a filter of reports is wrong usage on an alignment', () => {
  expect(stats('--best').status).toBe(2);
});
