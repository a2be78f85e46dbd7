import type { ReadContext } from '../../reader.js';
import { decodeText, quote } from '../text.js';

const NEEDS_DECODING = /[&\x80-\xff]/;
const REFERENCE = /&(?:#(\d{1,8});|#x([\da-fA-F]{1,8});|\w{1,32};)?/g;
const ENTITIES: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&apos;': "'",
};
/** UTF-16 has become UTF-8 before a reader sees it, and files that claim ASCII or UTF-8 can hold Latin-1. */
const READ_AS_UTF8 = /^(?:utf-?(?:8|16.*)|(?:us-)?ascii|unicode)$/i;

type Context = Pick<ReadContext<never>, 'warn' | 'fail'>;

/** Turns the raw text of an element into what it stands for. No entity but XML's own five is ever expanded. */
export class CharacterDecoder {
  /** The encoding that the document declares, unless that is UTF-8. */
  readonly encoding: string | undefined;
  readonly #context: Context;
  readonly #decoder: InstanceType<typeof TextDecoder> | undefined;

  constructor(context: Context, encoding?: string) {
    this.#context = context;
    if (encoding === undefined || READ_AS_UTF8.test(encoding)) return;
    this.encoding = encoding;
    try {
      this.#decoder = new TextDecoder(encoding);
    } catch {
      context.fail('UNSUPPORTED', `the encoding ${quote(encoding)} is not known. Convert the file to UTF-8 with iconv`);
    }
  }

  /** Decodes the bytes of a text that has no references left. */
  decodeBytes(raw: string): string {
    return this.#decoder?.decode(Buffer.from(raw, 'latin1')) ?? decodeText(raw);
  }

  decode(raw: string): string {
    if (!NEEDS_DECODING.test(raw)) return raw;
    return this.decodeBytes(raw).replace(REFERENCE, (reference, decimal?: string, hexadecimal?: string) => {
      const character = ENTITIES[reference] ?? characterOf(Number(decimal ?? `0x${hexadecimal}`));
      if (character !== undefined) return character;
      this.#context.warn('UNKNOWN_ENTITY', `${quote(reference)} is no entity of XML itself, and is kept as text`);
      return reference;
    });
  }
}

function characterOf(code: number): string | undefined {
  const exists = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  return exists ? String.fromCodePoint(code) : undefined;
}
