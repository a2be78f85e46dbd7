// The weight of a row, which MSF, ProDom and SELEX give. It is kept under Stockholm's tag.

import type { Annotation, SequenceRecord } from '../../../model/alignment/records.js';
import { parseNumber, readNumber } from '../numbers.js';
import { annotate, type Input } from './read/input.js';

const TAG = 'WT';

/** Keeps a row's weight, unless it is the 1 that programs write when they have none. */
export function readWeight(input: Input, row: SequenceRecord, text: string): void {
  if (readNumber(input, text, 'the weight') !== 1) annotate(row, TAG, text);
}

/** Whether a note on a row is its weight. */
export function isWeight({ tag, value }: Annotation): boolean {
  return tag === TAG && parseNumber(value) !== undefined;
}

/** A row's weight as text. */
export function weightOf(row: SequenceRecord): string {
  return row.annotations?.find(isWeight)?.value ?? '1.00';
}
