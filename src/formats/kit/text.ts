import { isUtf8 } from 'node:buffer';

const NOT_ASCII = /[\x80-\xff]/;
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** The byte-order mark in UTF-8, as one character per byte. */
export const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** The cause to give for a line with zeros in it, which a full disk or a crash leaves in a file. */
export const NUL_BYTES = 'the line has NUL bytes, so a part of the file was never written';

/** Decodes text that was read as one character per byte. What is UTF-8 is read so, and any other byte as Latin-1. */
export function decodeText(raw: string): string {
  if (!NOT_ASCII.test(raw)) return raw;
  return asUtf8(raw) ?? raw.replace(SEQUENCE, (sequence) => asUtf8(sequence) ?? sequence);
}

function asUtf8(raw: string): string | undefined {
  const bytes = Buffer.from(raw, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : undefined;
}

/** A decoded title as its first word and the rest. */
export function splitTitle(title: string): { name: string; description: string | undefined } {
  const text = title.trim();
  const space = text.search(/[ \t]/);
  if (space < 0) return { name: text, description: undefined };
  return { name: text.slice(0, space), description: text.slice(space + 1).trimStart() };
}

/** A piece of the input, short and in quotes, for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Text that is safe for a terminal: control characters and those that turn the direction are shown as escapes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** V8 copies a shorter substring; a longer one is a view that keeps its whole parent alive. */
const SHORTEST_VIEW = 13;

/** The same text in memory of its own, so that keeping it does not keep the input block that it was cut from. */
export function copyOf(text: string): string {
  return text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1);
}
