// Bundles the source into dist/. Node takes longer to load hundreds of modules than to convert a small report.
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { bundleScript, forV8, MINIFY, PACKAGES } from './bundling.js';
import { compileKernel } from './compile-kernel.js';
import { embedding, knowingOwnFile } from './embedded.js';
import { buildProgram } from './program.js';

/** The layers that `alignstream` itself is made of, without the service. */
const LIBRARY = /src[\\/](?:model|kernel|formats|operations|streams)[\\/]/;

await compileKernel();
rmSync('dist', { recursive: true, force: true });

const library = await build({
  input: {
    index: 'src/index.ts',
    model: 'src/model/index.ts',
    service: 'src/service/index.ts',
    'service-worker': 'src/service/jobs/worker.ts',
  },
  platform: 'node',
  external: PACKAGES,
  plugins: [forV8, knowingOwnFile, embedding(LIBRARY)],
  output: {
    dir: 'dist',
    entryFileNames: '[name].mjs',
    chunkFileNames: '[name]-[hash].mjs',
    comments: false,
    // The one `require` is there for an application's bundler to follow.
    polyfillRequire: false,
    // Files of their own, which Node reads only under --enable-source-maps.
    sourcemap: true,
    minify: MINIFY,
    // What is loaded at once goes into one file, since each file costs Node about a millisecond.
    codeSplitting: { groups: [{ name: 'core', test: LIBRARY, tags: ['$initial'] }] },
  },
});
// These were released as `.js`, and a program may import them by that path.
for (const file of library.output) {
  if (file.type !== 'chunk' || !['index.mjs', 'service.mjs'].includes(file.fileName)) continue;
  const lines = file.exports.map((name) => `exports.${name} = all.${name};\n`);
  writeFileSync(`dist/${file.name}.js`, `const all = require('./${file.fileName}');\n${lines.join('')}`);
}
// In Node the model shares its classes with the library, in a file that imports Node's modules.
await build({ input: 'src/model/index.ts', output: { file: 'dist/browser/model.mjs', sourcemap: true } });
await build({ input: 'src/page/main.ts', output: { file: 'dist/assets/page.js', minify: false, sourcemap: true } });

// Styles and browser code are read on demand from `./assets/` beside the module, and every chunk is directly in dist/.
for (const folder of ['src/formats/kit/html', 'src/service', 'src/page']) {
  cpSync(`${folder}/assets`, 'dist/assets', { recursive: true });
}

// Node starts sooner without its loader of ES modules, so `.js` means CommonJS in dist/.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
await buildProgram();
await bundleScript('src/cli/start.ts', 'dist/cli.js');
await bundleScript('src/streams/threads/start.ts', 'dist/worker.js');
chmodSync('dist/cli.js', 0o755);
