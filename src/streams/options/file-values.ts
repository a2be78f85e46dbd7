// What the lines of a side file stand for.
import { splitCells } from '../../formats/kit/table/read/cells.js';
import { splitTitle } from '../../formats/kit/text.js';
import { OptionError } from '../../model/errors.js';

const NOT_RESIDUES = /[^A-Za-z*]+/g;

/** The names in a file with one on each line. */
export async function namesIn(lines: AsyncIterable<string>): Promise<string[]> {
  const names: string[] = [];
  for await (const line of lines) if (line !== '') names.push(line);
  return names;
}

/** The lengths in a FASTA file, or in a table of names and lengths such as `chrom.sizes` or `.fai`. */
export async function sizesIn(lines: AsyncIterable<string>, path: string): Promise<Record<string, number>> {
  const sizes = new Map<string, number>();
  let number = 0;
  let record: { name: string; size: number } | undefined;
  /** A first line without a length is the header, if a row follows. */
  let header: number | undefined;
  const wrongLine = (line: number): OptionError =>
    new OptionError(`${path}:${line}: --sizes expects a name and a length on each line, or FASTA`);
  const add = ({ name, size }: { name: string; size: number }): void => {
    const other = sizes.get(name) ?? size;
    if (other !== size) throw new OptionError(`${path}: --sizes has two lengths for ${name}, ${other} and ${size}`);
    sizes.set(name, size);
  };

  for await (const line of lines) {
    number++;
    if (/^(?:[#;]|[,;"\s]*$)/.test(line)) continue;
    if (line.startsWith('>')) {
      if (record) add(record);
      record = { name: splitTitle(line.slice(1)).name, size: 0 };
    } else if (record) record.size += line.replace(NOT_RESIDUES, '').length;
    else {
      const row = sizeInRow(line);
      if (row) add(row);
      else if (sizes.size === 0 && header === undefined) header = number;
      else throw wrongLine(number);
    }
  }
  if (record) add(record);
  if (sizes.size === 0 && header !== undefined) throw wrongLine(header);
  return Object.fromEntries(sizes);
}

/** A name may have its description with it, and empty cells may follow, as in the tables of seqkit. */
function sizeInRow(line: string): { name: string; size: number } | undefined {
  for (const separator of ['\t', ',', ';', ' ']) {
    const [title, size = ''] = splitCells(line, separator).filter(Boolean);
    if (title && /^\d{1,15}$/.test(size)) return { name: splitTitle(title).name, size: Number(size) };
  }
  return undefined;
}
