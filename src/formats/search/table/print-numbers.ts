// Prints numbers as blast/scores.ts does, but digit by digit: `toFixed` and `toExponential` cost more than all the
// rest of a row. With `rounds` off, a number that BLAST's form would change is printed with its exact digits.

import type { Extra } from '../../../model/search/records.js';
import type { Output } from '../../output.js';
import {
  evalueDecimals,
  exponential,
  fixed,
  formatBits,
  HUGE_BITS,
  SMALL_EVALUE,
  WHOLE_BITS,
} from '../blast/scores.js';
import { decimal } from './decimal.js';

const ZERO = 48;
const POINT = 46;
const SCALES = [1, 10, 100, 1000];
/** Further than this from a half, the error of scaling a number cannot change how it is rounded. */
const NEAR_HALF = 0.5 - 1e-6;
const LARGEST_SCALED = 2 ** 30;
const SMALLEST_SCALABLE = 1e-290;

let powers: Float64Array | undefined;

/** Prints a number with up to three decimals, as C's `%.Nf`. */
export function printFixed(out: Output, value: number, decimals: number, rounds: boolean): void {
  const scale = SCALES[decimals] as number;
  const scaled = value * scale;
  const digits = Math.floor(scaled + 0.5);
  if (!rounds && digits / scale !== value) out.number(value);
  else if (!(scaled >= 0 && scaled < LARGEST_SCALED && Math.abs(scaled - digits) < NEAR_HALF)) {
    out.text(fixed(value, decimals));
  } else printScaled(out, digits | 0, scale);
}

/** Prints an e-value as the tables of BLAST+ do. `extra` is its HSP's, where a table's reader notes a form in doubt. */
export function printEvalue(out: Output, evalue: number, rounds: boolean, extra?: Extra): void {
  if (evalue === 0) out.text('0.0');
  else if (evalue > SMALL_EVALUE || (rounds && evalue === SMALL_EVALUE)) {
    const usual = evalueDecimals(evalue);
    printFixed(out, evalue, usual < 3 && extra?.evalueDecimals === usual + 1 ? usual + 1 : usual, rounds);
  } else if (!printSmall(out, evalue, rounds)) {
    const text = exponential(evalue, 2);
    out.text(rounds || Number(text) === evalue ? text : evalue.toExponential());
  }
}

/** Prints a bit score as BLAST+ does. */
export function printBits(out: Output, bits: number, rounds: boolean, extra?: Extra): void {
  if (bits <= WHOLE_BITS) printFixed(out, bits, extra?.bitscoreDecimals === 0 ? 0 : 1, rounds);
  else if (bits <= HUGE_BITS) out.number(rounds ? Math.trunc(bits) : bits);
  else out.text(rounds || Number(formatBits(bits)) === bits ? formatBits(bits) : String(bits));
}

/** Prints `d.dde-NN`, or nothing where only exact arithmetic can tell the digits. */
function printSmall(out: Output, value: number, rounds: boolean): boolean {
  if (!(value > SMALLEST_SCALABLE)) return false;
  powers ??= Float64Array.from({ length: 300 }, (_, power) => Number(`1e${power}`));
  const power = -Math.floor(Math.log10(value)) | 0;
  const scaled = value * (powers[power + 2] as number);
  const digits = Math.floor(scaled + 0.5) | 0;
  if (digits < 100 || digits > 999 || Math.abs(scaled - digits) >= NEAR_HALF) return false;
  if (!rounds && decimal(digits, -power - 2) !== value) return false;
  printScaled(out, digits, 100);
  out.text(power < 10 ? 'e-0' : 'e-');
  out.number(power);
  return true;
}

function printScaled(out: Output, digits: number, scale: number): void {
  const whole = (digits / scale) | 0;
  out.number(whole);
  if (scale === 1) return;
  const fraction = digits - whole * scale;
  out.byte(POINT);
  for (let place = 10; place < scale; place *= 10) if (fraction < place) out.byte(ZERO);
  out.number(fraction);
}
