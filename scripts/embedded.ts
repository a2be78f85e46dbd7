// What an application's bundler needs in order to take the library in whole. See src/formats/kit/embedding.ts.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'rolldown';
import { DECODER_PACKAGES, installedDecoder } from '../src/streams/input/decoder-code.js';

const ASSETS = 'src/formats/kit/html/assets';
const OWN_FILE = '"/kit/embedding.ts"';
const CALL = /(?<!function )\bloadDependency\(\s*(?:"([^"]+)")?/g;

/** Tells the code the name of the file that it is in, so that it can see when it has been moved. */
export const knowingOwnFile: Plugin = {
  name: 'own-file',
  resolveId: (id) => (id === './embedded.cjs' ? { id, external: true } : null),
  renderChunk: (code, { fileName }) => ({ code: code.replace(OWN_FILE, `"/${fileName}"`), map: null }),
};

/** Writes `embedded.cjs`, with the packages that the modules whose paths match `library` load. */
export function embedding(library: RegExp): Plugin {
  return {
    name: 'embedding',
    generateBundle(_options, files): void {
      const modules = Object.values(files).flatMap((file) =>
        file.type === 'chunk' ? Object.entries(file.modules) : [],
      );
      const names = modules.flatMap(([path, { code }]) => (library.test(path) ? packagesIn(path, code ?? '') : []));
      this.emitFile({ type: 'asset', fileName: 'embedded.cjs', source: embeddedModule([...new Set(names)].sort()) });
    },
  };
}

function packagesIn(path: string, code: string): string[] {
  return [...code.matchAll(CALL)].flatMap(([, name]) => {
    if (name === undefined) throw new Error(`${path}: loadDependency needs the package's name written out`);
    return name.startsWith('node:') ? [] : [name];
  });
}

function embeddedModule(packages: string[]): string {
  const assets = readdirSync(ASSETS).map((name) => [name, readFileSync(`${ASSETS}/${name}`, 'utf8')]);
  const decoders = DECODER_PACKAGES.map((name) => [name, installedDecoder(name)]);
  return [
    `exports.packages = {\n${packages.map((name) => `  '${name}': () => require('${name}'),\n`).join('')}};`,
    `exports.assets = ${JSON.stringify(Object.fromEntries(assets))};`,
    ...DECODER_PACKAGES.map(noticeOf),
    `exports.decoders = ${JSON.stringify(Object.fromEntries(decoders))};\n`,
  ].join('\n');
}

/** A package's licence, or else the notice at the top of its code, as a comment that bundlers keep. */
export function noticeOf(name: string): string {
  const folder = `node_modules/${name.split('/')[0]}`;
  if (existsSync(`${folder}/LICENSE`)) return `/*! ${name}\n${readFileSync(`${folder}/LICENSE`, 'utf8')}*/`;
  const code = readFileSync(new URL(import.meta.resolve(name)), 'utf8');
  return code.slice(code.indexOf('/*!'), code.indexOf('*/') + 2);
}
