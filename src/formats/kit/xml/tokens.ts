// Where the tokens of XML end. The text has one character per byte, so `\s`, which matches the byte A0, is avoided.

const NAME = '[A-Za-z_\\x80-\\xff][-\\w.:\\x80-\\xff]*';
const BLANK = '[ \\t\\n]';
const ATTRIBUTE = `${BLANK}+${NAME}${BLANK}*=${BLANK}*(?:"[^<"]*"|'[^<']*')`;

/** A start tag: its name, and a slash if the element is empty. */
export const START_TAG = new RegExp(`<(${NAME})(?:${ATTRIBUTE}){0,1000}${BLANK}*(/?)>`, 'y');

/** An element that has nothing but text, on one line: its name and its text. */
export const PLAIN_ELEMENT = /<([A-Za-z_][-\w]*)>([^<\n]*)<\/\1>/y;

/** An end tag: its name. */
export const END_TAG = new RegExp(`</(${NAME})${BLANK}*>`, 'y');

const DOCTYPE_DELIMITER = /["'[\]>]|<!--|<\?/g;
const CLOSERS: Readonly<Record<string, string>> = { '"': '"', "'": "'", '<!--': '-->', '<?': '?>' };

/** The offset after the next `closer`, or -1. */
export function endOf(closer: string, text: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? -1 : at + closer.length;
}

/** The offset after the DOCTYPE that starts at `start`, with all that it declares, or -1. */
export function endOfDoctype(text: string, start: number): number {
  let inSubset = false;
  for (let at = start + 1; at >= 0; ) {
    DOCTYPE_DELIMITER.lastIndex = at;
    const delimiter = DOCTYPE_DELIMITER.exec(text)?.[0];
    if (delimiter === undefined) break;
    at = DOCTYPE_DELIMITER.lastIndex;
    const closer = CLOSERS[delimiter];
    if (closer) at = endOf(closer, text, at);
    else if (delimiter !== '>') inSubset = delimiter === '[';
    else if (!inSubset) return at;
  }
  return -1;
}

/** A name without its namespace prefix. */
export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
