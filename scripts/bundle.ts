// Bundles the source into dist/. Node takes longer to load some two hundred modules than to convert a small report.
import { chmodSync, cpSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    index: 'src/index.ts',
    cli: 'src/cli/main.ts',
    service: 'src/service/index.ts',
    worker: 'src/streams/threads/worker.ts',
    'service-worker': 'src/service/jobs/worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);

// Styles and browser code are read on demand from `./assets/` beside the module, and every chunk is directly in dist/.
for (const folder of ['src/formats/html', 'src/service'])
  cpSync(`${folder}/assets`, 'dist/assets', { recursive: true });
