// Runs every block marked `console` in the README and the docs, and compares what it prints with what the page shows.
import { cpSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { blocks } from '../support/pages.js';
import { CLI, PYTHON, runTool, scratchFolder } from '../support/processes.js';
import { ROOT } from '../support/projects.js';

/** Debian has no command line of DuckDB, so `duckdb -csv -c SQL` goes to its library. */
const DUCKDB = `#!${process.execPath}
require('${ROOT}/node_modules/@duckdb/node-api').DuckDBInstance.create().then(async (database) => {
  const answer = await (await database.connect()).runAndReadAll(process.argv.at(-1));
  for (const row of [answer.columnNames(), ...answer.getRows()]) console.log(row.join());
});`;

const scratch = scratchFolder();
const bin = join(scratch, 'bin');
mkdirSync(bin);
symlinkSync(CLI, join(bin, 'alignstream'));
symlinkSync(PYTHON, join(bin, 'python3'));
writeFileSync(join(bin, 'duckdb'), DUCKDB, { mode: 0o755 });
const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };

const COMMAND = /^\$ (.*)\n/gm;
const recipes = blocks('console');

test('the pages have their recipes', () => expect(recipes.length).toBeGreaterThan(20));

test.each(recipes)('recipe $index of $page prints what the page shows, and no warning', ({ code }) => {
  const cwd = mkdtempSync(join(scratch, 'run-'));
  cpSync(join(ROOT, 'examples/data'), cwd, { recursive: true });
  const commands = Array.from(code.matchAll(COMMAND), ([, command]) => command);
  const printed = runTool('bash', ['-euo', 'pipefail', '-c', ['exec 2>&1', ...commands].join('\n')], { cwd, env });
  expect(printed).toBe(code.replace(COMMAND, ''));
});
