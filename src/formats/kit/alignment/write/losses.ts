import type { Annotation } from '../../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../../model/alignment/simple-align.js';
import type { Holdings } from './target.js';

/** The kinds of data in an alignment that a format has no place for, in words. */
export function lossesOf(alignment: SimpleAlign, holds: Holdings = {}): string[] {
  const rows = alignment.sequences;
  const lost = {
    'the id': !holds.id && alignment.id !== undefined,
    'the accession': !holds.accession && alignment.accession !== undefined,
    'the description': !holds.description && alignment.description !== undefined,
    annotations: losesAny(alignment.annotations, holds.annotations),
    'column annotations': losesAny(alignment.columnAnnotations, holds.columnAnnotations),
    'row descriptions': !holds.rowDescriptions && rows.some((row) => row.description !== undefined),
    'row annotations': rows.some((row) => losesAny(row.annotations, holds.rowAnnotations)),
    'residue annotations': rows.some((row) => losesAny(row.residueAnnotations, holds.residueAnnotations)),
  };
  return Object.entries(lost).flatMap(([what, isLost]) => (isLost ? what : []));
}

function losesAny(notes: readonly Annotation[] | undefined, held: Holdings['annotations']): boolean {
  return held !== true && notes !== undefined && notes.some((note) => !held?.(note));
}
