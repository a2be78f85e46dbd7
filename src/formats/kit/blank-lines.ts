import type { LineInput, Reading } from '../reader.js';

/** Moves to the next line that has text, or to the end of the input. */
export function* skipBlankLines(input: Pick<LineInput<never>, 'line' | 'done'>): Reading {
  while (input.line === '' && !input.done) yield;
}
