import { expect } from 'vitest';
import { longTest } from '../../../../support/effort.js';
import { runCli } from '../../../../support/processes.js';
import { table, tableRow } from '../../../../support/reports.js';

const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=40' };
const best = (input) => runCli(['convert', '--best', '--to', 'blast-tab', '--fields', 'sseqid'], { input, env });

longTest('a query with more hits than fit in memory is read, unless a subject returns', () => {
  const input = table(1, 80_000);
  expect(best(input)).toMatchObject({ status: 0, stdout: 'subject88\n' });
  expect(best(input + tableRow({ query: 'query1', hit: 'subject5' }))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/:80001: .*Sort the table by query and subject/),
  });
});
