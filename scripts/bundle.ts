// Bundles the source into dist/. Node takes longer to load some three hundred modules than to convert a small report.
// The bundler must keep top-level `const`, which V8 compiles into hot loops; esbuild's `var` costs a tenth of the speed.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { build, type OutputOptions } from 'rolldown';
import { compileKernel } from './compile-kernel.js';
import { embedding } from './embedded.js';

await compileKernel();

/** What every conversion needs goes into one file, since each file costs Node about a millisecond. */
const CORE = /src[\\/](?:model|kernel|formats|operations|streams)[\\/]/;
const CLI_CORE = /src[\\/]cli[\\/](?:(?!main|program|start|listening)\w+|commands.convert)\.ts$/;
const INDEX_LOOKUP = /indexes.(?:narrow|indexed-file|index-reader|layout|names|pages|seekable-text|stretch)\.ts$/;
const SELDOM_USED = new RegExp(
  `[\\\\/](?:${[
    'shards',
    'group[\\\\/]',
    'reciprocal',
    'search.(?:swap|join)',
    'indexes.(?!path|open-index)',
    'stats(?!.(?:search-tally|spread|number-counts))',
    'input.(?:bunzip2|xz|unzstd|wasm-decoder|decoder-code|zip|parquet|salvage|gaps|random-access)',
    'output.(?:gzip|append|split|lines)',
    'threads.(?!plan)',
    'named-alignments|distances|concatenation|partitions|matrix-lines',
  ].join('|')})`,
);

/** Rolldown turns class declarations into `var`. */
function withConstantClasses(code: string): string {
  return code.replace(/^var(?= [\w$]+ = class\b)/gm, 'const');
}

/** One character beyond Latin-1 makes V8 hold a whole file as UTF-16, and compile it more slowly. */
function toAscii(code: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[\x80-\uffff]/g, escaped);
}

function bundle(input: Record<string, string>, format: OutputOptions): Promise<unknown> {
  return build({
    input,
    platform: 'node',
    external: /^(?![./]|src\/|[A-Z]:)/,
    output: {
      dir: 'dist',
      ...format,
      comments: false,
      // The one `require` is there for an application's bundler to follow.
      polyfillRequire: false,
      // Files of their own, which Node reads only under --enable-source-maps.
      sourcemap: true,
      // Compiling the text is a third of the time of a small conversion. Functions and classes keep their names.
      minify: {
        compress: false,
        mangle: { toplevel: false, keepNames: { function: false, class: true } },
        codegen: { removeWhitespace: true, asciiOnly: true },
      },
      codeSplitting: {
        groups: [
          { name: 'core', test: (path) => CORE.test(path) && !SELDOM_USED.test(path), priority: 1 },
          { name: 'lookup', test: INDEX_LOOKUP },
          { name: 'commands', test: CLI_CORE },
        ],
      },
    },
    // Before minifying, these move nothing to another line, so the source map still holds.
    plugins: [
      { name: 'for-v8', renderChunk: (code) => ({ code: toAscii(withConstantClasses(code)), map: null }) },
      embedding(CORE),
    ],
  });
}

/** A program of one file. */
function single(input: string, file: string): Promise<unknown> {
  return build({ input, platform: 'node', output: { file, comments: false } });
}

rmSync('dist', { recursive: true, force: true });
await bundle(
  { command: 'src/cli/main.ts', thread: 'src/streams/threads/worker.ts' },
  {
    format: 'cjs',
    strict: true,
    dynamicImportInCjs: false,
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name]-[hash].cjs',
  },
);
await single('src/cli/start.ts', 'dist/cli.js');
await single('src/streams/threads/start.ts', 'dist/worker.js');
await bundle(
  {
    index: 'src/index.ts',
    model: 'src/model/index.ts',
    service: 'src/service/index.ts',
    'service-worker': 'src/service/jobs/worker.ts',
  },
  { format: 'esm' },
);
// In Node the model shares its classes with the library, in a file that imports Node's modules.
await build({ input: 'src/model/index.ts', output: { file: 'dist/browser/model.js', sourcemap: true } });
await build({ input: 'src/page/main.ts', output: { file: 'dist/assets/page.js', minify: true, sourcemap: true } });
chmodSync('dist/cli.js', 0o755);

// Styles and browser code are read on demand from `./assets/` beside the module, and every chunk is directly in dist/.
for (const folder of ['src/formats/kit/html', 'src/service', 'src/page']) {
  cpSync(`${folder}/assets`, 'dist/assets', { recursive: true });
}

await single('scripts/precompile.ts', 'dist/precompile.js');
execFileSync(process.execPath, ['dist/precompile.js'], { stdio: 'inherit', env: { ...process.env, NODE_OPTIONS: '' } });
rmSync('dist/precompile.js');
