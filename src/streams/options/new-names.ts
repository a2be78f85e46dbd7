import { OptionError } from '../../model/errors.js';

/** The pairs of an old and a new name in a file of `--rename`. Only a tab divides names that have spaces or commas. */
export async function newNamesIn(lines: AsyncIterable<string>, path: string): Promise<Record<string, string>> {
  const names = new Map<string, string>();
  let number = 0;
  for await (const line of lines) {
    number++;
    const cells = cellsOf(line);
    const [from = '', to = ''] = cells;
    if (cells.length === 0 || (cells.length !== 2 && line.startsWith('#'))) continue;
    if (cells.length !== 2) {
      throw new OptionError(`${path}:${number}: --rename expects an old and a new name, with a tab between them`);
    }
    if ((names.get(from) ?? to) !== to) {
      throw new OptionError(`${path}:${number}: --rename has two new names for ${JSON.stringify(from)}`);
    }
    names.set(from, to);
  }
  return Object.fromEntries(names);
}

/** A spreadsheet saves the pairs with commas or semicolons, and perhaps in quotes. */
function cellsOf(line: string): string[] {
  const splits = (line.includes('\t') ? [/\t/] : [/(?<=")[,;](?=")/, / +/, /[,;]/]).map((separator) =>
    line
      .split(separator)
      .map((cell) => cell.trim().replace(/^"(.*)"$/, (_, inner: string) => inner.replaceAll('""', '"')))
      .filter((cell) => cell !== ''),
  );
  return splits.find((cells) => cells.length === 2 && !/[,;]$/.test(cells[0] ?? '')) ?? splits.at(-1) ?? [];
}
