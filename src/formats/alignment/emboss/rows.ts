import type { SequenceRecord } from '../../../model/alignment/records.js';
import { describe, type Input } from '../../kit/alignment/read/input.js';
import { readResidues } from '../../kit/alignment/read/residues.js';
import { reconcileSpan } from '../../kit/alignment/read/spans.js';
import { firstWord } from '../../kit/alignment/read/words.js';
import { placedRow } from '../../kit/alignment/row-syntax.js';
import { readCount } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { Reading } from '../../reader.js';

/** A blank line, or the marks between two rows or under more. */
export const MARKUP = /^(?:\s[\s|:.]*)?$/;
const NAME_AND_START = /^(?:\S+\s+|\s+)(\d+) /;
const RESIDUE = /[^-.~ ]/;
/** `-aaccshow` puts the accession behind a name in brackets, even if there is none, and `-adesshow` the description. */
const NO_ACCESSION = /^\(\) */;

/** A row that is being read, with the positions of its first and last residue. */
interface Draft {
  id: string;
  description: string;
  sequence: string;
  from?: number;
  to?: number;
}

/** Joins the blocks of an alignment. Names are cut in them, so rows are told by their order. */
export class EmbossRows {
  readonly #input: Input;
  readonly #drafts: Draft[];
  readonly #margin: number | undefined;

  /** Without a `margin`, a row begins one space after its first position. */
  constructor(input: Input, titles: readonly string[], margin?: number) {
    this.#input = input;
    this.#drafts = titles
      .map(firstWord)
      .map(([id, rest]) => ({ id, description: rest.replace(NO_ACCESSION, ''), sequence: '' }));
    this.#margin = margin;
  }

  /** The columns so far. */
  get width(): number {
    return this.#drafts[0]?.sequence.length ?? 0;
  }

  /** Reads a block, and stays on its last line. */
  *readBlock(): Reading {
    const pieces: string[] = [];
    for (const draft of this.#drafts) {
      if (pieces.length > 0) yield;
      while (MARKUP.test(this.#input.line)) yield;
      pieces.push(this.#readPiece(draft));
    }
    // Before EMBOSS 3, the gaps at the ends of a row are spaces.
    const width = pieces.reduce((widest, piece) => Math.max(widest, piece.length), 0);
    this.#drafts.forEach((draft, index) => {
      draft.sequence += readResidues(this.#input, (pieces[index] ?? '').padEnd(width).replaceAll(' ', '-'));
    });
  }

  /** The rows, once their residues are checked against their positions. */
  finish(): SequenceRecord[] {
    return this.#drafts.map(({ id, description, sequence, from, to }) => {
      const row: SequenceRecord = from && to ? placedRow(id, from, to, sequence) : { id, sequence };
      describe(row, description);
      const fault = reconcileSpan(row);
      return fault ? this.#input.fail('MALFORMED', fault) : row;
    });
  }

  #readPiece(draft: Draft): string {
    const input = this.#input;
    const { line } = input;
    const found =
      NAME_AND_START.exec(line) ?? input.fail('MALFORMED', `expected a row of ${quote(draft.id)}: ${quote(line)}`);
    const lastSpace = line.lastIndexOf(' ');
    const to = readCount(input, line.slice(lastSpace + 1), 'the last position of the line');
    const piece = line.slice(this.#margin ?? found[0].length, lastSpace).trimEnd();
    // What stands beside a line of only gaps differs between layouts and versions.
    if (RESIDUE.test(piece)) {
      draft.from ??= readCount(input, found[1], 'the first position of the line');
      draft.to = to;
    }
    return piece;
  }
}
