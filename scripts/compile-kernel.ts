// Compiles src/kernel/wasm into src/kernel/code.js. That takes seconds, so it is done only when a source has changed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { MEMORY_SIZE } from '../src/kernel/layout.js';

const FOLDER = 'src/kernel/wasm';
const TARGET = 'src/kernel/code.js';
const FLAGS = [
  ...['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert'],
  // The kernel passes 0 on for a failure, so nothing may stand at the lowest addresses.
  ...['--memoryBase', '1024', '--initialMemory', String(Math.ceil(MEMORY_SIZE / 2 ** 16))],
  // About vectors that one module passes to another, which none of ours does outside the kernel.
  ...['--disableWarning', '112'],
];

export async function compileKernel(): Promise<void> {
  const sources = [
    'src/kernel/layout.ts',
    'scripts/compile-kernel.ts',
    ...readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`),
  ];
  const hash = sources.reduce((sum, path) => sum.update(readFileSync(path)), createHash('sha256')).digest('hex');
  const heading = `// Made by scripts/compile-kernel.ts from sources with the hash ${hash}.\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, 'utf8').startsWith(heading)) return;

  const { main } = await import('assemblyscript/asc');
  const { error } = await main([`${FOLDER}/main.as.ts`, '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, code) =>
      writeFileSync(TARGET, `${heading}export const CODE = '${Buffer.from(code).toString('base64')}';\n`),
  });
  if (error) throw error;
}
