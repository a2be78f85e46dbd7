// The types of loops.ts. For the kernel, the build puts src/kernel/wasm/loop-types.as.ts in the place of this file.

/** A whole number of 32 bits. */
export type Int = number;
export type Ints = Int32Array;
export type Numbers = Float64Array;
/** A byte for each row. */
export type Mask = Uint8Array;
