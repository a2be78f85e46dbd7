import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { runTool, scratchFolder } from '../support/processes.js';
import { binary, ROOT, typeCheck } from '../support/projects.js';
import { table, xml } from '../support/reports.js';

const scratch = scratchFolder();
const clone = join(scratch, 'clone');
let tarball = '';

// Packing builds, which must not happen in the folder whose bundle other tests are running.
beforeAll(() => {
  runTool('git', ['clone', '--quiet', ROOT, clone]);
  runTool('npm', ['ci', '--ignore-scripts'], { cwd: clone });
  runTool('npm', ['pack', '--pack-destination', scratch], { cwd: clone });
  tarball = join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  );
});

test('the package holds no tests, fixtures or sources', () => {
  const top = new Set(
    runTool('tar', ['-tf', tarball])
      .trimEnd()
      .split('\n')
      .map((path) => path.split('/')[1]),
  );
  expect([...top].sort()).toEqual([
    'CHANGELOG.md',
    'LICENSE',
    'README.md',
    'dist',
    'docs',
    'package.json',
    'schema',
    'workflow',
  ]);
});

test('the package has source maps', () => {
  const paths = runTool('tar', ['-tf', tarball]).split('\n');
  const core = paths.find((path) => /dist\/core-.*\.mjs$/.test(path));
  expect(paths).toEqual(expect.arrayContaining([`${core}.map`, 'package/dist/browser/model.mjs.map']));
});

test('publint and attw find no fault', () => {
  expect(runTool(binary('publint'), ['run', '--strict', tarball])).toContain('All good');
  expect(runTool(binary('attw'), [tarball, '--profile', 'esm-only', '--format', 'ascii'])).toContain(
    'node16 (from ESM)',
  );
});

describe.each([
  ['tarball', () => tarball],
  ['git URL', () => `git+file://${clone}`],
])('installed from its %s into an empty project', (name, specifier) => {
  const cwd = join(scratch, name);
  const command = join(cwd, 'node_modules/.bin/alignstream');

  beforeAll(() => {
    mkdirSync(cwd);
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    // A package that does not admit this Node then fails, where a user would get a warning. It is for this that we depend on
    // light-my-request: Fastify would take a later one, whose `cookie` wants Node 22.
    runTool('npm', ['install', '--engine-strict', specifier()], { cwd });
  });

  test('the command converts', () => {
    expect(runTool(command, ['convert', '--to', 'blast-tab'], { input: table(2) })).toBe(table(2));
  });

  test('the library converts on threads, with the kernel', () => {
    writeFileSync(join(cwd, 'large.xml'), xml(8000));
    const program = `
      import { convert } from 'alignstream';
      const { Instance } = WebAssembly;
      WebAssembly.Instance = class extends Instance { constructor(...args) { super(...args); console.log('kernel'); } };
      // Threads start only for a job that seems long.
      const { uptime } = process;
      process.uptime = () => 1000 * uptime();
      process.on('worker', () => console.log('worker'));
      await convert('large.xml', 'large.ndjson', { threads: 2 });`;
    expect(runTool(process.execPath, ['--input-type=module', '-e', program], { cwd }).split('\n').sort()).toEqual([
      '',
      'kernel',
      'worker',
    ]);
    expect(runTool('wc', ['-l', 'large.ndjson'], { cwd })).toMatch(/^8000 /);
  });

  test('the service converts, and has its page', async () => {
    const server = spawn(command, ['serve', '--port', '0'], { stdio: ['ignore', 'pipe', 'ignore'] });
    try {
      const [address] = /http:\S*\d/.exec(await once(server.stdout, 'data'));
      const textOf = async (path, request) => (await fetch(address + path, request)).text();
      expect(await textOf('/v1/convert?to=blast-tab', { method: 'POST', body: table(2) })).toBe(table(2));
      expect(await textOf('/')).toContain('<title>');
      expect((await fetch(`${address}/assets/page.js`)).status).toBe(200);
    } finally {
      server.kill();
    }
  });

  test('a program written against the first release compiles strictly', () => {
    cpSync(join(ROOT, 'test/released/program.ts'), join(cwd, 'program.ts'));
    expect(typeCheck(cwd, ['program.ts'])).toBe('');
  });

  test('programs compile under exactOptionalPropertyTypes, and have the names of formats', () => {
    cpSync(join(ROOT, 'test/released/program.ts'), join(cwd, 'program.ts'));
    cpSync(join(ROOT, 'test/tools/exact-program.ts'), join(cwd, 'exact.ts'));
    expect(typeCheck(cwd, ['program.ts', 'exact.ts'], { exactOptionalPropertyTypes: true })).toBe('');
  });
});
