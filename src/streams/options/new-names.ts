import { OptionError } from '../../model/errors.js';

/** What can stand between two names. A spreadsheet saves them with commas or semicolons, and perhaps in quotes. */
const SEPARATORS = [/\t/, /(?<=")[,;](?=")/, /[,;]? +/, /;/, /,/, /\s+/];

/** The pairs of an old and a new name in a file of `--rename`. The first separator that fits all lines is taken. */
export async function newNamesIn(lines: AsyncIterable<string>, path: string): Promise<Record<string, string>> {
  const all: string[] = [];
  for await (const line of lines) all.push(line);
  const misfits = SEPARATORS.map((separator) => all.findIndex((line) => !fits(line, separator)));
  const separator = SEPARATORS[misfits.indexOf(-1)];
  if (!separator) {
    const number = Math.max(...misfits) + 1;
    throw new OptionError(`${path}:${number}: --rename expects an old and a new name, with a tab between them`);
  }
  const names = new Map<string, string>();
  all.forEach((line, index) => {
    const [from, to, extra] = cellsOf(line, separator);
    if (from === undefined || to === undefined || extra !== undefined) return;
    if ((names.get(from) ?? to) !== to) {
      throw new OptionError(`${path}:${index + 1}: --rename has two new names for ${JSON.stringify(from)}`);
    }
    names.set(from, to);
  });
  return Object.fromEntries(names);
}

/** Whether a line is a pair, blank or a comment. */
function fits(line: string, separator: RegExp): boolean {
  const { length } = cellsOf(line, separator);
  return length === 0 || length === 2 || line.startsWith('#');
}

function cellsOf(line: string, separator: RegExp): string[] {
  return line
    .split(separator)
    .map((cell) => cell.trim().replace(/^"(.*)"$/, (_, inner: string) => inner.replaceAll('""', '"')))
    .filter((cell) => cell !== '');
}
