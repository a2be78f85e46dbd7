import { positionsIn } from '../../../../model/alignment/positions.js';
import type { WriteContext } from '../../../writer.js';
import { quote } from '../../text.js';
import { rename } from './names.js';
import type { Row } from './target.js';

/** Where a row lies, for a format that cannot do without positions. A row of only gaps ends at 0. */
export interface PlacedRow extends Row {
  start: number;
  end: number;
  minus: boolean;
  /** The positions count three bases to a residue. */
  translated: boolean;
  /** The length of the sequence that `name` stands for, if it is known. */
  sourceLength: number | undefined;
}

/** Gives a row its own positions if they fit its residues. Any other row is a whole sequence by itself. */
export function place(row: Row, context: WriteContext): PlacedRow {
  const { text, record } = row;
  const { start, end, strand, translated = false, sourceLength } = record;
  const minus = strand === -1;
  let { name } = row;
  if (start !== undefined && end !== undefined) {
    if (end - start + 1 === positionsIn(text, translated))
      return { name, text, record, start, end, minus, translated, sourceLength };
    name += minus ? `/${end}-${start}` : `/${start}-${end}`;
    rename({ ...row }, name, context);
    context.warn(
      'POSITIONS_DO_NOT_FIT',
      `the positions of ${quote(name)} do not fit its residues, so they stay in its name and the residues are counted from 1`,
    );
  }
  const length = positionsIn(text, false);
  const whole = length === 0 ? (sourceLength ?? 0) : length;
  return { name, text, record, start: 1, end: length, minus: false, translated: false, sourceLength: whole };
}
