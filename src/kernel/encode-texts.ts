import { arena } from '../model/batch/arena.js';
import { TextColumn } from '../model/batch/columns.js';

/** Texts as a column in the arena, where the kernel reaches them. One that repeats the text before it shares its bytes. */
export function encodeTexts(texts: readonly (string | undefined)[]): TextColumn {
  let size = 0;
  for (let row = 0; row < texts.length; row++)
    if (row === 0 || texts[row] !== texts[row - 1]) size += 3 * (texts[row]?.length ?? 0);
  const room = arena.bytes(size);
  const bytes = Buffer.from(room.buffer);
  const spans = arena.indices(2 * texts.length);
  for (let row = 0, start = -1, end = room.byteOffset; row < texts.length; row++) {
    const text = texts[row];
    if (text === undefined) start = -1;
    else if (row === 0 || text !== texts[row - 1]) {
      start = end;
      end += bytes.write(text, start);
    }
    spans[2 * row] = start;
    spans[2 * row + 1] = end;
  }
  return new TextColumn(bytes, spans);
}
