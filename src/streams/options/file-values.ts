// What the lines of a side file stand for.
import { OptionError } from '../../model/errors.js';

/** The names in a file with one on each line. */
export async function namesIn(lines: AsyncIterable<string>): Promise<string[]> {
  const names: string[] = [];
  for await (const line of lines) if (line !== '') names.push(line);
  return names;
}

/** The first two columns of a `chrom.sizes` or `.fai` file. */
export async function sizesIn(lines: AsyncIterable<string>, path: string): Promise<Record<string, number>> {
  const sizes: [string, number][] = [];
  let number = 0;
  for await (const line of lines) {
    number++;
    const [name, size = ''] = line.split(/\s+/);
    if (!name || name.startsWith('#')) continue;
    if (!/^\d+$/.test(size)) throw new OptionError(`${path}:${number}: --sizes expects a name and a length`);
    sizes.push([name, Number(size)]);
  }
  return Object.fromEntries(sizes);
}
