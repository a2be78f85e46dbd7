import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { longTest } from '../support/effort.js';
import { runTool } from '../support/processes.js';

const cwd = fileURLToPath(new URL('../..', import.meta.url));
const run = (name) => runTool(process.execPath, ['--import', 'tsx', `examples/${name}.ts`], { cwd });

longTest('the ETL job loads every HSP into DuckDB', () => {
  expect(run('load-duckdb')).toMatch(/^pep1\t3\t2.30499e-55\npep3\t1\t9.84851e-47\n$/);
});

longTest('the custom Transform keeps the hits near the top', () => {
  expect(run('custom-transform')).toBe('qseqid\tsseqid\npep1\tprotA\npep3\tprotC\n');
});

test("the user's format is detected, filtered and written", () => {
  expect(run('own-format')).toBe('@pairs pep1\nprotB 120.5\n//\n');
});
