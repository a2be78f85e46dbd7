// What the kernel asks of JavaScript, in the rare cases that its own arithmetic cannot settle.

/** The double nearest to `digits` × 10^`exponent`. */
export declare function exactDecimal(digits: f64, exponent: i32): f64;

/** Fills the entry of `SMALL_POWERS` for 10^-`places`. */
export declare function learnSmallPower(places: i32): void;

/** Writes a number as the reference printer does, and returns the address after it. */
export declare function printNumber(to: i32, value: f64, style: i32, mode: i32): i32;

/** The length that the header of SAM gives for the name between two addresses, or NaN. */
export declare function statedLength(start: i32, end: i32): f64;
