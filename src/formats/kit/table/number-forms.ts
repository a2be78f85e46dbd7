// How tables print numbers. The kernel prints the common cases itself, and asks here for the rest.

import {
  BITS_NUMBER,
  BORDER_FORM,
  EVALUE_NUMBER,
  EXACT,
  IDENTITY_NUMBER,
  PERCENT_NUMBER,
  PLAIN_NUMBER,
} from '../../../kernel/layout.js';
import { arena } from '../../../model/batch/arena.js';
import type { Column } from '../../../model/batch/columns.js';
import { firstLacking, lacksAt, valueAt } from '../../../model/batch/columns.js';
import { IS_FROM_BLAST } from '../../../model/batch/keys.js';
import type { Rows } from '../../../model/batch/rows.js';
import { loops } from '../../../model/batch/run-loops.js';
import { evalueDecimals, exponential, fixed, formatBits, SMALL_EVALUE, WHOLE_BITS } from '../blast/scores.js';
import type { Field, FieldType } from './fields.js';

const STYLES: Partial<Record<FieldType, number>> = {
  evalue: EVALUE_NUMBER,
  bits: BITS_NUMBER,
  identity: IDENTITY_NUMBER,
  percent: PERCENT_NUMBER,
};

/** The style that a field's numbers are printed in. */
export function styleOf({ type }: Field): number {
  return STYLES[type] ?? PLAIN_NUMBER;
}

/** A number in one of the printer's styles. Under the mode `EXACT`, one that BLAST's form would change gets its exact digits. */
export function numberForm(value: number, style: number, mode: number): string {
  const isExact = (mode & EXACT) !== 0;
  const isBorder = (mode & BORDER_FORM) !== 0;
  if (style === EVALUE_NUMBER) return evalueForm(value, isExact, isBorder);
  if (style === BITS_NUMBER) return bitsForm(value, isExact, isBorder);
  return style === PLAIN_NUMBER ? String(value) : fixedForm(value, style === IDENTITY_NUMBER ? 3 : 2, isExact);
}

function fixedForm(value: number, decimals: number, isExact: boolean): string {
  const scale = 10 ** decimals;
  return isExact && Math.floor(value * scale + 0.5) / scale !== value ? String(value) : fixed(value, decimals);
}

function evalueForm(evalue: number, isExact: boolean, isBorder: boolean): string {
  if (evalue === 0) return '0.0';
  if (evalue > SMALL_EVALUE || (!isExact && evalue === SMALL_EVALUE)) {
    return fixedForm(evalue, evalueDecimals(evalue) + Number(isBorder), isExact);
  }
  const text = exponential(evalue, 2);
  return !isExact || Number(text) === evalue ? text : evalue.toExponential();
}

function bitsForm(bits: number, isExact: boolean, isBorder: boolean): string {
  if (bits <= WHOLE_BITS) return fixedForm(bits, isBorder ? 0 : 1, isExact);
  const text = formatBits(bits);
  return !isExact || Number(text) === bits ? text : String(bits);
}

/** The mode of each number of a field, unless its style has none. */
export function modesOf(field: Field, values: Column, rows: Rows): Uint8Array | undefined {
  const style = styleOf(field);
  if (style === PLAIN_NUMBER) return undefined;
  const modes = arena.bytes(rows.length).fill(0);
  const isScore = hasScores(field);
  // The numbers of a table were rounded by the program that wrote it, which need not have been BLAST.
  const stated = rows.extra('hsp', isScore ? 'pident' : field.name);
  if (stated && firstLacking(stated) < 0) modes.fill(EXACT);
  else markExact(modes, stated, isScore ? rows.column(IS_FROM_BLAST) : undefined);
  const noted = isScore && rows.extra('hsp', style === EVALUE_NUMBER ? 'evalueDecimals' : 'bitscoreDecimals');
  if (noted) markBorders(modes, noted, style === EVALUE_NUMBER ? values : undefined);
  return modes;
}

/** The same for a report, which states no `extra`. */
export function modeInReport(field: Field, isFromBlast: boolean): number {
  return hasScores(field) && !isFromBlast ? EXACT : 0;
}

function hasScores({ type }: Field): boolean {
  return type === 'evalue' || type === 'bits';
}

function markExact(modes: Uint8Array, stated: Column | undefined, areFromBlast: Float64Array | undefined): void {
  if (areFromBlast) loops.markEqual(modes.length, areFromBlast, 0, EXACT, modes);
  for (let row = 0; stated && row < modes.length; row++) if (!lacksAt(stated, row)) modes[row] = EXACT;
}

/** Marks the bit scores, or else the `evalues`, whose noted decimals are those of the form beyond a border. */
function markBorders(modes: Uint8Array, decimals: Column, evalues: Column | undefined): void {
  for (let row = 0; row < modes.length; row++) {
    if (lacksAt(decimals, row)) continue;
    const border = evalues ? evalueDecimals(valueAt(evalues, row) as number) + 1 : 0;
    if (valueAt(decimals, row) === border && border <= 3) modes[row] = (modes[row] as number) | BORDER_FORM;
  }
}
