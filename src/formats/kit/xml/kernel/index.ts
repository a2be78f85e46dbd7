import { loadDependency } from '../../dependency.js';
import { BOUNDS, SLOTS, VALUES, WINDOW, WINDOW_SIZE } from './memory.js';

/** The part of WebAssembly that is used here. Its types come only with those of a browser. */
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object) => { exports: { memory: { buffer: ArrayBuffer }; match: Kernel['match'] } };
};

/** The compiled `match.as.ts`, and views of its memory. Scanners share it, since each is done before another runs. */
export interface Kernel {
  match(template: number, offset: number): number;
  memory: Buffer;
  window: Buffer;
  values: Float64Array;
  bounds: Int32Array;
}

let loaded: { kernel?: Kernel } | undefined;

/** The kernel, or nothing where WebAssembly cannot run, as under `ulimit -v`. XML is then read tag by tag. */
export function loadKernel(): Kernel | undefined {
  loaded ??= { kernel: instantiate() };
  return loaded.kernel;
}

function instantiate(): Kernel | undefined {
  try {
    const { readFileSync } = loadDependency<typeof import('node:fs')>('node:fs');
    const code = readFileSync(new URL('./assets/match.wasm', import.meta.url));
    const { match, memory } = new WebAssembly.Instance(new WebAssembly.Module(code)).exports;
    const { buffer } = memory;
    return {
      match,
      memory: Buffer.from(buffer),
      window: Buffer.from(buffer, WINDOW, WINDOW_SIZE),
      values: new Float64Array(buffer, VALUES, SLOTS),
      bounds: new Int32Array(buffer, BOUNDS, 2 * SLOTS),
    };
  } catch {
    return undefined;
  }
}
