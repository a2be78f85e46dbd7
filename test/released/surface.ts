// The public interface as a flat list of names, each of which a program can depend on.
import { readFileSync } from 'node:fs';
import * as service from '../../dist/service.mjs';
import { FIELDS } from '../../src/formats/kit/table/fields.js';
import * as library from '../../src/index.js';
import { OPTIONS } from '../../src/streams/options/definitions.js';
import { runCli } from '../support/processes.js';

const { Hit, Hsp, LocatableSeq, ParseError, Result, SimpleAlign } = library;
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
const INTERNAL = ['constructor', 'advice', 'inputRow', 'isUntitled', 'statedAccession'];

function members() {
  const hsp = new Hsp({ query: {}, hit: {} });
  const samples = [
    hsp,
    hsp.query,
    new Hit({ name: '' }),
    new Result({ query: { name: '' } }),
    new SimpleAlign(),
    new LocatableSeq({ id: '', sequence: '' }),
    new ParseError('MALFORMED', ''),
  ];
  return samples.flatMap((sample) =>
    [...Object.keys(sample), ...Object.getOwnPropertyNames(Object.getPrototypeOf(sample))]
      .filter((name) => !INTERNAL.includes(name))
      .map((name) => `${sample.constructor.name}.${name}${isMethod(sample, name) ? '()' : ''}`),
  );
}

const isMethod = (sample, name) =>
  typeof Object.getOwnPropertyDescriptor(Object.getPrototypeOf(sample), name)?.value === 'function';

function flags() {
  const commands = runCli(['--help'])
    .stdout.split('Options:')[1]
    .match(/(?<=^ {2})(?!help)[a-z]+/gm);
  return commands.flatMap((name) =>
    runCli([name, '--help'])
      .stdout.match(/(?<=^ {2}(?:-\w, )?)--[a-z-]+/gm)
      .map((flag) => `${name} ${flag}`),
  );
}

function formats() {
  return library
    .describeFormats()
    .flatMap(({ kind, name, aliases, suffixes, read, write }) =>
      [read && 'read', write && 'write', ...aliases, ...suffixes.map((suffix) => `.${suffix}`)]
        .filter(Boolean)
        .map((trait) => `${kind} ${name} ${trait}`),
    );
}

async function routes() {
  const app = (await import('fastify')).default();
  const found = [];
  app.addHook('onRoute', ({ method, url, config }) => {
    if (!config?.onlyRefuses) found.push(...[method].flat().map((verb) => `${verb} ${url}`));
  });
  await app.register(service.alignstreamService);
  const { paths } = (await app.inject('/openapi.json')).json();
  await app.close();
  const parameters = Object.entries(paths).flatMap(([path, { post }]) =>
    (post?.parameters ?? []).map(({ name }) => `${path}?${name}`),
  );
  return [...found.filter((route) => !/^HEAD|assets|\*/.test(route)), ...parameters];
}

export async function surface() {
  const { $defs } = JSON.parse(read('../../schema/record.schema.json'));
  return {
    entries: Object.keys(JSON.parse(read('../../package.json')).exports),
    exports: [...Object.keys(library), ...Object.keys(service)],
    members: members(),
    options: OPTIONS.flatMap(({ name, choices }) => choices?.map((choice) => `${name}=${choice}`) ?? name),
    flags: flags(),
    formats: formats(),
    fields: [...FIELDS.keys()],
    recordKeys: Object.entries($defs).flatMap(([name, { properties = {} }]) =>
      Object.keys(properties).map((key) => `${name}.${key}`),
    ),
    routes: await routes(),
  };
}
