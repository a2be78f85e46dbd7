import { CODE } from './code.js';
import { Host } from './host.js';
import { Kernel, type KernelExports } from './kernel.js';

/** The part of WebAssembly that is used here. Its types come only with those of a browser. */
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: KernelExports };
};

/** The kernel, or why it cannot run, as under `ulimit -v` or `--jitless`. */
export type Loaded =
  { kernel: Kernel; module: object; failure?: never } | { kernel?: never; module?: never; failure: string };

let loaded: Loaded | undefined;

/** Starts this thread's kernel, once. A worker passes the main thread's `module`, whose code is compiled already. */
export function loadKernel(module?: object): Loaded {
  loaded ??= instantiate(module);
  return loaded;
}

/** The kernel, if an input was large enough to start it. */
export function runningKernel(): Kernel | undefined {
  return loaded?.kernel;
}

function instantiate(compiled: object | undefined): Loaded {
  try {
    const module = compiled ?? new WebAssembly.Module(Buffer.from(CODE, 'base64'));
    const host = new Host();
    const { exports } = new WebAssembly.Instance(module, { 'host.as': host.imports });
    return { kernel: new Kernel(exports, host), module };
  } catch (error) {
    return { failure: String(error) };
  }
}
