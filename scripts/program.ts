// Builds the copy of the code that the command line and the threads run, which src/streams/precompiled.ts loads.
// A run should load only the modules that it uses, and yet few files. So everyday jobs are rehearsed with a piece for
// each module, and then those modules that the same jobs have used are joined into one piece.
// What a module uses while it loads, all its jobs have used too, so no piece can need itself in order to load.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { build, type OutputChunk, type Plugin } from 'rolldown';
import { bundleScript, forV8, MINIFY, PACKAGES } from './bundling.js';
import { knowingOwnFile, noticeOf } from './embedded.js';

const FOLDER = 'dist/program';
/** Every run needs it, and Node would take longer to load it than to convert a small report. */
const INCLUDED_PACKAGE = 'commander';
const COMMAND_LINE = new RegExp(`^(?:cli-|${INCLUDED_PACKAGE}$)`);
const LIVE_EXPORT =
  /^Object\.defineProperty\(exports, ['"]([\w$]+)['"], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/gm;

/** No module assigns to what it exports, and values are smaller and quicker than getters. */
const plainExports: Plugin = {
  name: 'plain-exports',
  renderChunk: (code) => code.replace(LIVE_EXPORT, 'exports.$1 = $2;'),
};

export async function buildProgram(): Promise<void> {
  await bundleScript('scripts/rehearse.ts', 'dist/rehearse.mjs');
  const apart = await bundlePieces(() => undefined);
  rehearse();
  const jobs: string[][] = JSON.parse(readFileSync('dist/used.json', 'utf8'));

  const groups = new Map<string, string>();
  for (const { fileName, moduleIds } of apart) {
    const users = jobs.flatMap((used, job) => (used.includes(fileName) ? job : []));
    if (users.length === 0) continue;
    // A thread has no use for the command line.
    for (const id of moduleIds) groups.set(id, [COMMAND_LINE.test(ownName(id)) ? 'cli' : 'jobs', ...users].join('-'));
  }
  await bundlePieces((id) => groups.get(id));
  rehearse('--save');
  writeFileSync(`${FOLDER}/NOTICE`, noticeOf(INCLUDED_PACKAGE));
  for (const name of ['rehearse.mjs', 'used.json']) rmSync(`dist/${name}`);
}

/** Writes a piece for each group, and for each module that is in none. A piece is a function, in CommonJS. */
async function bundlePieces(groupOf: (id: string) => string | undefined): Promise<OutputChunk[]> {
  rmSync(FOLDER, { recursive: true, force: true });
  const nameOf = (id: string): string => groupOf(id) ?? ownName(id);
  const { output } = await build({
    input: { command: 'src/cli/main.ts', thread: 'src/streams/threads/worker.ts' },
    platform: 'node',
    external: (name) => name !== INCLUDED_PACKAGE && PACKAGES.test(name),
    preserveEntrySignatures: 'allow-extension',
    plugins: [forV8, plainExports, knowingOwnFile],
    output: {
      dir: FOLDER,
      format: 'cjs',
      strict: true,
      dynamicImportInCjs: false,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      comments: false,
      minify: MINIFY,
      postBanner: '(function (exports, require, __filename) {',
      postFooter: '})',
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ debugName: 'pieces', name: nameOf }] },
    },
  });
  return output.filter((file) => file.type === 'chunk');
}

/** The name of the piece of a module that is in no group. */
function ownName(id: string): string {
  const path = relative('src', id);
  return path.includes('node_modules') ? INCLUDED_PACKAGE : path.replace(/^\W+|\.ts$/g, '').replace(/\W/g, '-');
}

function rehearse(...words: string[]): void {
  const env = { ...process.env, NODE_OPTIONS: '' };
  execFileSync(process.execPath, ['dist/rehearse.mjs', ...words], { stdio: ['ignore', 'ignore', 'inherit'], env });
}
