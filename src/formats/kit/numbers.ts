import type { Failing } from '../reader.js';
import { quote } from './text.js';

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const BARE_EXPONENT = /^[eE][-+]?\d+$/;
const GROUPED = /^\d{1,3}(?:,\d{3})+$/;

/** The value of a number as reports print it, `e-100` and `12,345` included, or nothing if it is not one. */
export function parseNumber(text: string): number | undefined {
  let value = Number.NaN;
  if (DECIMAL.test(text)) value = Number(text);
  else if (BARE_EXPONENT.test(text)) value = Number(`1${text}`);
  else if (GROUPED.test(text)) value = Number(text.replaceAll(',', ''));
  // Adding 0 turns the `-0.0` of some programs into 0, which is what JSON gives back.
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** The number that `text` must be, or a `ParseError` that names it as `what`. */
export function readNumber(context: Failing, text: string | undefined, what: string): number {
  if (text === undefined) return context.fail('MALFORMED', `${what} is missing`);
  return parseNumber(text) ?? context.fail('MALFORMED', `${what} is not a number: ${quote(text)}`);
}

/** The whole number from 0 up that `text` must be, or a `ParseError` that names it as `what`. */
export function readCount(context: Failing, text: string | undefined, what: string): number {
  const value = readNumber(context, text, what);
  if (Number.isSafeInteger(value) && value >= 0) return value;
  return context.fail('MALFORMED', `${what} is not a whole number: ${quote(text ?? '')}`);
}

/** The e-value or P-value that `text` must be, or a `ParseError` that names it as `what`. */
export function readEvalue(context: Failing, text: string | undefined, what: string): number {
  const value = readNumber(context, text, what);
  return value >= 0 ? value : context.fail('MALFORMED', `${what} is negative: ${quote(text ?? '')}`);
}
