// Compiles src/kernel/wasm into src/kernel/code.js. That takes seconds, so it is done only when a source has changed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { MEMORY_SIZE } from '../src/kernel/layout.js';

const FOLDER = 'src/kernel/wasm';
const TARGET = 'src/kernel/code.js';
const FLAGS = [
  ...['--optimizeLevel', '0', '--enable', 'simd', '--runtime', 'stub', '--noAssert'],
  // The kernel passes 0 on for a failure, so nothing may stand at the lowest addresses.
  ...['--memoryBase', '1024', '--initialMemory', String(Math.ceil(MEMORY_SIZE / 2 ** 16))],
  // About vectors that one module passes to another, which none of ours does outside the kernel.
  ...['--disableWarning', '112'],
];
/** In expressions. Inlining larger functions, as `-O3` does, adds two thirds to the size and nothing to the speed. */
const LARGEST_INLINED = 24;
const LARGEST_INLINED_ONCE = 200;

export async function compileKernel(): Promise<void> {
  const sources = [
    'src/kernel/layout.ts',
    'src/model/batch/loops.ts',
    'scripts/compile-kernel.ts',
    ...readdirSync(FOLDER).map((name) => `${FOLDER}/${name}`),
  ];
  const hash = sources.reduce((sum, path) => sum.update(readFileSync(path)), createHash('sha256')).digest('hex');
  const heading = `// Made by scripts/compile-kernel.ts from sources with the hash ${hash}.\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, 'utf8').startsWith(heading)) return;

  const code = await optimized(await compiled());
  writeFileSync(TARGET, `${heading}export const CODE = '${Buffer.from(code).toString('base64')}';\n`);
}

async function compiled(): Promise<Uint8Array> {
  const { main } = await import('assemblyscript/asc');
  let code = Buffer.alloc(0);
  const { error } = await main([`${FOLDER}/main.as.ts`, '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    readFile: (name) => (existsSync(name) ? asAssemblyScript(readFileSync(name, 'utf8')) : null),
    writeFile(_name, bytes): void {
      code = Buffer.from(bytes);
    },
  });
  if (error) throw error;
  return code;
}

/** Decorators stand in the sources as comments, since TypeScript has none for functions. The shared loops get the kernel's arrays. */
function asAssemblyScript(source: string): string {
  return source
    .replace(/\/\/ (?=@(?:inline|unmanaged|operator\(.*\))$)/gm, '')
    .replace(/^import type (.*) '.\/loop-types.js'/m, "import $1 '../../kernel/wasm/loop-types.as'");
}

/** The compiler has no flags for the limits of inlining, so its optimizer is run from here. */
async function optimized(code: Uint8Array): Promise<Uint8Array> {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } = binaryen.Features;
  const module = binaryen.readBinary(code);
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setLowMemoryUnused(true);
  binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
  binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED);
  binaryen.setOneCallerInlineMaxSize(LARGEST_INLINED_ONCE);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  // What the first round has made small, the second inlines.
  module.optimize();
  module.optimize();
  return module.emitBinary();
}
