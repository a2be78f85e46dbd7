import type { Output } from '../../output.js';

/**
 * Writes a record as a line of JSON with `items` under `key`, which must come before any key that users can name.
 * The items go one by one, since a whole record can be longer than a string may be.
 */
export function writeRecord(out: Output, record: object, key: string, items: readonly object[]): void {
  const frame = JSON.stringify({ ...record, [key]: [] });
  // Inside a JSON string the quotes would be escaped, so the first match is the key itself.
  const opening = `"${key}":[`;
  const inside = frame.indexOf(opening) + opening.length;
  out.text(frame.slice(0, inside));
  for (const [index, item] of items.entries()) {
    if (index > 0) out.text(',');
    out.text(JSON.stringify(item));
  }
  out.text(`${frame.slice(inside)}\n`);
}
