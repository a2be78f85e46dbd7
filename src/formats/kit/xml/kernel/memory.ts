// What the kernel and its callers agree on. Both AssemblyScript and TypeScript compile this file.

// What an element can hold. A `ROW` is plain ASCII, and no value may span lines.
export const NOTHING = 0;
export const COUNT = 1;
export const INTEGER = 2;
export const DECIMAL = 3;
export const TEXT = 4;
export const ROW = 5;

/** A double for each slot: the digits of a number, the runs of gaps in a row, or 1 for a text that needs decoding. */
export const VALUES = 0;
/** Two 32-bit integers for each slot: the start and end of a text or row, or a decimal's power of ten. */
export const BOUNDS = 256;
export const SLOTS = 32;

/** Templates are rows of steps. A step has a piece's length, the content and the slot after it, and the piece. */
export const TEMPLATES = 1024;
export const STEP_HEADER = 16;

/** The input, with zeros after it that end every scan. */
export const WINDOW = 1 << 19;
export const WINDOW_SIZE = 1 << 19;
