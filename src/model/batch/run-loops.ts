import * as written from './loops.js';

type Argument = number | ArrayBufferView;
type Loop = (...args: Argument[]) => number | undefined;

/**
 * The loops of loops.ts. V8 would compile them anew in every thread, which takes longer than a gigabyte takes to
 * filter. The kernel's copy is compiled once for all, so that runs if the arrays lie in the kernel's memory.
 */
export const loops: typeof written = { ...written };

/** Has the loops run in a kernel from now on. Its functions take an array as its address in `memory`. */
export function runLoopsIn(kernel: object, memory: ArrayBufferLike): void {
  for (const [name, loop] of Object.entries(written)) {
    const compiled = (kernel as Record<string, Loop>)[name] as Loop;
    Object.assign(loops, { [name]: eitherOf(compiled, loop as Loop, memory) });
  }
}

function eitherOf(compiled: Loop, loop: Loop, memory: ArrayBufferLike): Loop {
  return (...args) => {
    const addresses = args.slice();
    for (let index = 0; index < args.length; index++) {
      const argument = args[index] as Argument;
      if (typeof argument === 'number') continue;
      if (argument.buffer !== memory) return loop(...args);
      addresses[index] = argument.byteOffset;
    }
    return compiled(...addresses);
  };
}
