// Compiling the bundle takes longer than converting a small report. So the command line and the threads run from a
// copy of it in CommonJS, whose bytecode the build has saved. Another version of Node compiles it as usual.
import type { Script } from 'node:vm';

const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { dirname, join } = process.getBuiltinModule('node:path');
const vm = process.getBuiltinModule('node:vm');

/** The files that have been loaded, by their paths. */
export const loaded = new Map<string, { script: Script; exports: object }>();

/** Where the bytecode of a file is, if this very Node has saved any. */
export function bytecodeOf(path: string): string {
  return `${path}.${process.version}-${process.arch}.bytecode`;
}

/** As `require`, for a file of the bundle. */
export function loadPrecompiled(path: string): object {
  const require = createRequire(path);
  // Only Node's own loader reads source maps.
  if (process.sourceMapsEnabled) return require(path);
  const known = loaded.get(path);
  if (known) return known.exports;

  const cachedData = existsSync(bytecodeOf(path)) ? readFileSync(bytecodeOf(path)) : undefined;
  const code = `(function (exports, require, module, __filename, __dirname) {${readFileSync(path, 'latin1')}\n})`;
  const module = { script: new vm.Script(code, { filename: path, cachedData }), exports: {} };
  const load = (name: string): unknown =>
    name.startsWith('./') ? loadPrecompiled(join(dirname(path), name)) : require(name);
  loaded.set(path, module);
  module.script.runInThisContext()(module.exports, load, module, path, dirname(path));
  return module.exports;
}
