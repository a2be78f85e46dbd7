// `npm test` tries a share of the cases that `npm run test:long` tries.
import { test } from 'vitest';

const IS_LONG = process.env.LONG_TESTS === '1';
const ONE_IN = 8;

/** How many of `all` rounds to run. */
export const rounds = (all, few = Math.ceil(all / ONE_IN)) => (IS_LONG ? all : few);

/** The step of a loop over the places in a file. */
export const stride = (step = 1) => (IS_LONG ? step : step * ONE_IN);

/** The cases to try. Callers that share a list and differ in `turn` try all of it between them. */
export const sample = (cases, turn = 0) => cases.filter((_, index) => (index + turn) % stride() === 0);

/** A test that has to fill a heap, wait out a timeout or go through many megabytes. */
export const longTest = test.runIf(IS_LONG);
