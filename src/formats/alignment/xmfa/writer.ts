import type { Annotation } from '../../../model/alignment/records.js';
import { oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import { type PlacedRow, place } from '../../kit/alignment/write/placement.js';
import { writeWrapped } from '../../kit/alignment/write/wrapped-row.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import { copyOf } from '../../kit/text.js';
import type { Output } from '../../output.js';
import { COMMENT_TAG, GENOME_TAG } from './reader.js';

const isGenome = ({ tag, value }: Annotation): boolean => tag === GENOME_TAG && /^[1-9]\d{0,8}$/.test(value);
const isComment = ({ tag }: Annotation): boolean => tag === COMMENT_TAG;

/** The numbers by which Mauve knows the genomes of one output. */
class Genomes {
  readonly #numbers = new Map<string, number>();
  readonly #taken = new Set<number>();
  #next = 1;

  /** A name keeps its number in all blocks. That is the one it was read with, if no other name has it. */
  numberOf({ name, record }: PlacedRow): number {
    let number = this.#numbers.get(name);
    if (number !== undefined) return number;
    number = Number(record.annotations?.find(isGenome)?.value ?? /^[1-9]\d{0,2}$/.exec(name)?.[0] ?? this.#next);
    while (this.#taken.has(number)) number = this.#next++;
    this.#taken.add(number);
    this.#numbers.set(copyOf(name), number);
    return number;
  }
}

const genomesOf = new WeakMap<Output, Genomes>();

/** Writes XMFA as Mauve does, with a row's name in the place of its genome's file. */
export const writer = writerFor({
  title: 'XMFA',
  holds: { score: true, annotations: isComment, rowAnnotations: isGenome },
  holdsSeveral: true,
  names: { positionsApart: true },
  gap: '-',
  hasFixedGaps: true,
  forbiddenSymbols: '=#',
  lineWidth: 80,
  header: '#FormatVersion Mauve1\n',
  hasState: () => true,
  write({ alignment, rows, lineWidth }, context) {
    const { out } = context;
    const genomes = genomesOf.get(out) ?? new Genomes();
    genomesOf.set(out, genomes);
    for (const row of rows.map((each) => place(each, context))) {
      const { name, start, end, minus, text } = row;
      writeLine(out, `> ${genomes.numberOf(row)}:${end === 0 ? 0 : start}-${end} ${minus ? '-' : '+'} ${name}`);
      writeWrapped(out, text, lineWidth);
    }
    const { score, annotations = [] } = alignment;
    const comments = annotations.filter(isComment).map(({ value }) => oneLine(value));
    writeLine(out, ['=', ...(score === undefined ? [] : [`score=${score}`]), ...comments].join(' '));
  },
});
