import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const SOURCE = fileURLToPath(new URL('../../src', import.meta.url));

/** Each layer, and those that it may import. */
const LAYERS = {
  model: [],
  formats: ['model'],
  streams: ['model', 'formats'],
  service: ['model', 'formats', 'streams'],
  cli: ['model', 'formats', 'streams', 'service'],
};

const imports = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    [...readFileSync(join(SOURCE, file), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map(([, name]) => ({
      file,
      layer: file.split(sep)[0],
      target: name.startsWith('.') ? relative(SOURCE, join(SOURCE, dirname(file), name)).split(sep)[0] : name,
    })),
  );

test.each(Object.keys(LAYERS))('%s imports only the layers below it', (layer) => {
  const ours = imports.filter((entry) => entry.layer === layer && entry.target in LAYERS);
  expect(ours.length).toBeGreaterThan(0);
  expect(ours.filter(({ target }) => target !== layer && !LAYERS[layer].includes(target))).toEqual([]);
});

test('the model imports nothing from outside, and formats know no streams or sockets', () => {
  expect(imports.filter(({ layer, target }) => layer === 'model' && target !== 'model')).toEqual([]);
  expect(
    imports.filter(({ layer, target }) => layer === 'formats' && /^node:(?:stream|net|http|worker)/.test(target)),
  ).toEqual([]);
});
