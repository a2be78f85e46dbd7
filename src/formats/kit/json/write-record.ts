import type { Output } from '../../output.js';

/** A record as a line of JSON, before and after the items under `key`, which must come before any key that users can name. */
export function frameOf(record: object, key: string): [opening: string, closing: string] {
  const frame = JSON.stringify({ ...record, [key]: [] });
  // Inside a JSON string the quotes would be escaped, so the first match is the key itself.
  const opening = `"${key}":[`;
  const inside = frame.indexOf(opening) + opening.length;
  return [frame.slice(0, inside), `${frame.slice(inside)}\n`];
}

/** Writes items one by one, since all of them can be longer than a string may be. */
export function writeItems(out: Output, items: readonly object[]): void {
  for (const [index, item] of items.entries()) {
    if (index > 0) out.text(',');
    out.text(JSON.stringify(item));
  }
}

/** Writes a record as a line of JSON with `items` under `key`. */
export function writeRecord(out: Output, record: object, key: string, items: readonly object[]): void {
  const [opening, closing] = frameOf(record, key);
  out.text(opening);
  writeItems(out, items);
  out.text(closing);
}
