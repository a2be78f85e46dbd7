import { positionsIn } from '../../../../model/alignment/positions.js';
import type { SequenceRecord } from '../../../../model/alignment/records.js';
import { quote } from '../../text.js';

/**
 * Says how a row's residues fail to fill its positions, if they do. A row that fills them at three positions to a
 * residue is marked as translated.
 */
export function reconcileSpan(row: SequenceRecord): string | undefined {
  if (row.start === undefined || row.end === undefined) return undefined;
  const span = row.end - row.start + 1;
  const residues = positionsIn(row.sequence, false);
  if (span === residues) return undefined;
  if (span !== positionsIn(row.sequence, true))
    return `row ${quote(row.id)} has ${residues} residues, but its positions span ${span}`;
  row.translated = true;
  return undefined;
}
