import { FRAMESHIFTS } from '../alignment/symbols.js';
import { ConversionError } from '../errors.js';
import { isSameResidue } from './pairwise.js';
import type { Side, Span, Strand } from './records.js';

/** How a residue compares with the one across from it. */
export type Pairing = 'identical' | 'similar' | 'different' | 'gap';

/** A residue of one row, with the positions that it takes: three on a translated side. */
export interface Residue extends Span {
  pairing: Pairing;
}

/** What it takes to place the residues of one side. */
export interface ResidueLayout {
  side: Side;
  span: Span;
  strand: Strand | undefined;
  /** Positions per residue. */
  step: number;
  query: string;
  hit: string;
  /** Tells similar residues from different ones. */
  midline: string | undefined;
  nucleotides: boolean;
}

const IDENTITY_MARK = /[A-Za-z|]/;

/** The residues of one side in the order of their positions. */
export function placeResidues(layout: ResidueLayout): Residue[] {
  const { side, span, strand, step } = layout;
  const row = layout[side];
  const residues: Residue[] = [];
  let offset = 0;
  for (let column = 0; column < row.length; column++) {
    const letter = row.charAt(column);
    if (letter === '-') continue;
    const shift = FRAMESHIFTS[letter];
    if (shift === undefined) {
      const start = strand === -1 ? span.end - offset - step + 1 : span.start + offset;
      residues.push({ start, end: start + step - 1, pairing: pairingAt(layout, column) });
    }
    offset += shift ?? step;
  }
  if (offset !== span.end - span.start + 1) {
    const reason = `the ${side} row covers ${offset} positions, which does not fit ${span.start}-${span.end}`;
    throw new ConversionError('MISSING_VALUE', `residue positions are not known: ${reason}`);
  }
  return strand === -1 ? residues.reverse() : residues;
}

function pairingAt({ query, hit, midline, nucleotides }: ResidueLayout, column: number): Pairing {
  if (query[column] === '-' || hit[column] === '-') return 'gap';
  const mark = midline?.[column] ?? ' ';
  // BLAST's XML shows X for a masked residue, and only the match line tells that it was identical.
  if (isSameResidue(query, hit, column) || IDENTITY_MARK.test(mark)) return 'identical';
  return mark === ' ' || nucleotides ? 'different' : 'similar';
}
