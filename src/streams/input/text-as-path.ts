import { quote } from '../../formats/kit/text.js';

/** A line end or a tab, or the way in which XML, JSON or FASTA begins. */
const CONTENT = /[\n\r\t]|^\s*(?:<[?!A-Za-z]|[[{]\s*["{]|>)/;
/** No system takes a path of more characters. */
const LONGEST_PATH = 4096;

/**
 * The error for a path that cannot be opened. If it is a file's text, Node's message would repeat all of that and not
 * name the mistake. The `code` stays Node's.
 */
export function unopenedPathError(error: NodeJS.ErrnoException, path: string | URL): Error {
  if (typeof path !== 'string' || (path.length <= LONGEST_PATH && !CONTENT.test(path))) return error;
  const message = `a string is taken as a path, but ${quote(path)} looks like a file's text. Pass Buffer.from(text)`;
  return Object.assign(new Error(message), { code: error.code });
}
