// The migration page may name only what exists and what some test uses.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/projects.js';

const codeIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith('.ts') && !file.startsWith('released'))
    .map((file) => readFileSync(join(ROOT, folder, file), 'utf8'))
    .join('\n');

const page = readFileSync(join(ROOT, 'docs/migration.md'), 'utf8').split('## Biopython')[0];
const counterparts = page
  .split('\n')
  .filter((line) => line.startsWith('| `') && !line.includes('`text.'))
  .flatMap((line) => line.split(/ \| /)[1].match(/`[^`]+`/g) ?? [])
  .map((code) => /^`(?:new |for await)?([\w.-]*)/.exec(code)[1].split('.').at(-1))
  .filter(Boolean);

test('every counterpart is in the source and in a test', () => {
  const words = (folder) => new Set(codeIn(folder).match(/\w+(?:-\w+)*/g));
  const [source, tests] = [words('src'), words('test')];
  expect(counterparts.length).toBeGreaterThan(100);
  expect(counterparts.filter((name) => !source.has(name) || !tests.has(name))).toEqual([]);
});
