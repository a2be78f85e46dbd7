// Bundles the source into dist/. Node takes longer to load some three hundred modules than to convert a small report.
// The bundler must keep top-level `const`, which V8 compiles into hot loops; esbuild's `var` costs a tenth of the speed.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { WINDOW, WINDOW_SIZE } from '../src/formats/xml/kernel/memory.js';

const KERNEL = 'src/formats/xml/kernel';
const pages = (WINDOW + WINDOW_SIZE) >> 16;
const flags = `-O3 --enable simd --runtime stub --noAssert --initialMemory ${pages}`.split(' ');
const compiler = fileURLToPath(import.meta.resolve('assemblyscript/bin/asc.js'));
execFileSync(process.execPath, [compiler, `${KERNEL}/match.as.ts`, '-o', `${KERNEL}/assets/match.wasm`, ...flags]);

rmSync('dist', { recursive: true, force: true });
await build({
  input: {
    index: 'src/index.ts',
    cli: 'src/cli/main.ts',
    service: 'src/service/index.ts',
    worker: 'src/streams/threads/worker.ts',
    'service-worker': 'src/service/jobs/worker.ts',
  },
  platform: 'node',
  external: /^(?![./]|src\/|[A-Z]:)/,
  output: { dir: 'dist', format: 'esm', comments: false },
  // Rolldown turns class declarations into `var`.
  plugins: [{ name: 'constant-classes', renderChunk: (code) => code.replace(/^var(?= [\w$]+ = class\b)/gm, 'const') }],
});
chmodSync('dist/cli.js', 0o755);

// Styles, browser code and the kernel are read on demand from `./assets/` beside the module, and every chunk is directly in dist/.
for (const folder of ['src/formats/html', 'src/service', KERNEL]) {
  cpSync(`${folder}/assets`, 'dist/assets', { recursive: true });
}
