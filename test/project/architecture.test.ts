import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const SOURCE = fileURLToPath(new URL('../../src', import.meta.url));

/** The layers from the bottom up. Each may import those before it. */
const LAYERS = ['model', 'kernel', 'formats', 'operations', 'streams', 'page', 'service', 'cli'];

const files = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith('.ts'));

/** What each file imports: another file by its path, or a package by its name. Imports of types count. */
const imports = new Map(
  files.map((file) => [
    file,
    [...readFileSync(join(SOURCE, file), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(([, name]) =>
      name.startsWith('.') ? join(dirname(file), name).replace(/(?:\.js)?$/, '.ts') : name,
    ),
  ]),
);

const layerOf = (file) => file.split(sep)[0];
const importsOf = (layer) =>
  files.filter((file) => layerOf(file) === layer).flatMap((file) => imports.get(file).map((target) => [file, target]));

test.each(LAYERS)('%s imports only the layers below it', (layer) => {
  const above = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  expect(importsOf(layer).length).toBeGreaterThan(0);
  expect(importsOf(layer).filter(([, target]) => above.includes(layerOf(target)))).toEqual([]);
});

test('the model imports nothing from outside', () => {
  expect(importsOf('model').filter(([, target]) => layerOf(target) !== 'model')).toEqual([]);
});

test('formats know no streams or sockets, and operations no files either', () => {
  expect(importsOf('formats').filter(([, target]) => /^node:(?:stream|net|http|worker)/.test(target))).toEqual([]);
  expect(importsOf('operations').filter(([, target]) => /^node:(?!buffer)/.test(target))).toEqual([]);
});

test('search/ and alignment/ hold a folder for each format, and nothing else', () => {
  for (const kind of ['search', 'alignment']) {
    const listed = imports.get(join('formats', `${kind}-formats.ts`)).filter((file) => file.endsWith('index.ts'));
    const folders = readdirSync(join(SOURCE, 'formats', kind)).map((name) => join('formats', kind, name, 'index.ts'));
    expect(folders.sort()).toEqual([...new Set(listed)].sort());
  }
});

// The command line loads a module when one of its names is first used, and takes the values of those once.
test('no module is imported only for its effects, or exports a variable', () => {
  const breaks = (file) => /^(?:import '|export (?:let|var) )/m.test(readFileSync(join(SOURCE, file), 'utf8'));
  expect(files.filter((file) => !file.endsWith('.as.ts') && breaks(file))).toEqual([]);
});

test('no file imports itself through others', () => {
  const cleared = new Set();
  const circles = [];
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    else if (!cleared.has(file)) for (const target of imports.get(file) ?? []) visit(target, [...path, file]);
    cleared.add(file);
  };
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});
