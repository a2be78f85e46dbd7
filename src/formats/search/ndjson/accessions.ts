import type { Kernel } from '../../../kernel/kernel.js';
import { arena } from '../../../model/batch/arena.js';
import { type Column, TextColumn, valuesOf } from '../../../model/batch/columns.js';
import { HIT_NAME, HIT_STATED_ACCESSION } from '../../../model/batch/keys.js';
import type { Rows } from '../../../model/batch/rows.js';
import { parseIdentifiers } from '../../../model/search/identifiers.js';

/** Each hit's accession: the one that the report states, else the one in its name. */
export function accessionsOf(kernel: Kernel, rows: Rows): Column {
  const [names, stated] = [rows.column(HIT_NAME), rows.column(HIT_STATED_ACCESSION)];
  const inPlace = names instanceof TextColumn && stated instanceof TextColumn && withinNames(kernel, names, stated);
  if (inPlace) return inPlace;
  const read = rows.reader('subject', (hit) => hit.accession);
  return valuesOf(rows.length, read);
}

/** An accession mostly stands in the name as it is, and then needs no bytes of its own. */
function withinNames(kernel: Kernel, names: TextColumn, stated: TextColumn): TextColumn | undefined {
  const spans = arena.indices(stated.spans.length);
  if (![names.bytes, names.spans, spans].every((array) => kernel.reaches(array))) return undefined;
  spans.set(stated.spans);
  const { length } = names;
  const nextLeft = (from: number): number =>
    kernel.exports.findAccessions(names.spans.byteOffset, spans.byteOffset, from, length);
  for (let row = nextLeft(0); row < length; row = nextLeft(row + 1)) {
    const name = names.at(row) as string;
    const { accession } = parseIdentifiers(name);
    if (!accession) continue;
    const [start, offset] = [names.spans[2 * row] as number, name.indexOf(accession)];
    // Beyond ASCII, the place of a character is not that of its bytes.
    if (offset < 0 || start + name.length !== names.spans[2 * row + 1]) return undefined;
    spans[2 * row] = start + offset;
    spans[2 * row + 1] = start + offset + accession.length;
  }
  return new TextColumn(names.bytes, spans);
}
