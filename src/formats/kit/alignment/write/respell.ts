import { OFF_HEAP_SIZE } from '../off-heap.js';
import type { Line } from './target.js';

const UNCHANGED = Array.from({ length: 128 }, (_, code) => code);

/** Changes the text of rows, whose symbols have been checked, by changing their bytes from `start` to `end` in place. */
export function respell(rows: readonly Line[], change: (bytes: Buffer, start: number, end: number) => void): void {
  for (let first = 0, last = 0; first < rows.length; first = last) {
    let size = 0;
    while (last < rows.length && size < OFF_HEAP_SIZE) size += (rows[last++] as Line).text.length;
    const [batch, bytes] = [rows.slice(first, last), Buffer.allocUnsafe(size)];
    let at = 0;
    for (const { text } of batch) {
      change(bytes, at, at + bytes.write(text, at, 'latin1'));
      at += text.length;
    }
    const changed = bytes.toString('latin1');
    at = 0;
    for (const row of batch) {
      row.text = changed.slice(at, at + row.text.length);
      at += row.text.length;
    }
  }
}

/** Puts one symbol in the place of each of some others. */
export function replaceSymbols(rows: readonly Line[], symbols: string, replacement: string): void {
  const others = symbols.replace(replacement, '');
  const affected = rows.filter(({ text }) => {
    for (let index = 0; index < others.length; index++) if (text.includes(others.charAt(index))) return true;
    return false;
  });
  if (affected.length === 0) return;
  const codes = UNCHANGED.slice();
  for (const symbol of others) codes[symbol.charCodeAt(0)] = replacement.charCodeAt(0);
  respell(affected, (bytes, start, end) => {
    for (let at = start; at < end; at++) bytes[at] = codes[bytes[at] as number] as number;
  });
}
