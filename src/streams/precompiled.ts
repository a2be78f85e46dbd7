// Loading all our code takes longer than converting a small report. So the command line and the threads run from a
// copy in pieces, each of which is loaded when one of its names is first used. scripts/program.ts makes that copy.
import { existsSync, readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** The pieces of the program. Those whose bytecode this very Node has saved need no compiling. */
export class Program {
  /** The pieces that have been loaded, by their names. */
  readonly pieces = new Map<string, { script: Script; exports: object }>();
  readonly #imports = new Map<string, object>();
  readonly #folder: string;

  /** `folder` has the pieces in `program/`. */
  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Runs a piece, unless that has been done, and gives what it exports. */
  load(name: string): object {
    const known = this.pieces.get(name);
    if (known) return known.exports;
    const bytecode = this.bytecodeOf(name);
    const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
    const filename = `${this.#folder}/program/${name}`;
    const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
    const exports = {};
    // Assets and workers are looked for beside the code, as in the library.
    script.runInThisContext()(exports, (other: string) => this.#import(other), `${this.#folder}/${name}`);
    this.pieces.set(name, { script, exports });
    return exports;
  }

  bytecodeOf(name: string): string {
    return `${this.#folder}/program/${name}.${process.version}-${process.arch}.bytecode`;
  }

  #import(name: string): object {
    const imported = this.#imports.get(name) ?? this.#importAnew(name);
    this.#imports.set(name, imported);
    return imported;
  }

  #importAnew(name: string): object {
    if (name.startsWith('./')) return onFirstUse(() => this.load(name.slice(2)));
    // This one is loaded already, and a stand-in would keep what is assigned to it.
    if (name === 'node:process') return process;
    // The bundler asks for `url` without the prefix.
    if (name.startsWith('node:') || name === 'url') return onFirstUse(() => process.getBuiltinModule(name) as object);
    return process.getBuiltinModule('node:module').createRequire(`${this.#folder}/`)(name);
  }
}

/** Stands for an object that is made when it is first read. That becomes its prototype, whose values V8 takes for constants. */
function onFirstUse(make: () => object): object {
  const trap = new Proxy({}, { get: (_, key) => Object.setPrototypeOf(standIn, make())[key] });
  const standIn: object = Object.create(trap);
  return standIn;
}
