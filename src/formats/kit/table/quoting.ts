/** Text that a spreadsheet would run, or such text behind apostrophes, which must not lose one when read back. */
const FORMULA = /^'*[ \t]*[=+\-@]/;

/** A cell in quotes, as RFC 4180 has it. */
export function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Puts an apostrophe before a formula, so that a spreadsheet shows it as text. */
export function defuse(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

/** Undoes `defuse`. */
export function rearm(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
