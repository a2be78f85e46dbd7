// From the CIGAR of a read mapper to an HSP.

import { reverseComplement } from '../../../model/alignment/nucleotides.js';
import { formatCigar, lengthOf, type Operation, piecesOf } from '../../../model/search/cigar.js';
import type { AlignedRows, HspInit } from '../../../model/search/events.js';
import type { Side, Span, Strand } from '../../../model/search/records.js';
import type { Tags } from './tags.js';

/** An HSP of a line of PAF or SAM, which always has its positions and its tags. */
export type PlacedHsp = HspInit & Sides & { extra: Tags };

/** Where the two sides of an HSP lie. */
export type Sides = Record<Side, Span & { strand: Strand; frame?: number }>;

/**
 * Gives an HSP what its operations tell. They run forward along the query, and `extra.cigar` keeps them. Introns are
 * neither columns nor gaps, and an HSP that has any gets blocks.
 */
export function addGaps(hsp: PlacedHsp, operations: readonly Operation[]): void {
  hsp.length = lengthOf(operations, 'MID');
  hsp.gaps = lengthOf(operations, 'ID');
  if (hasIntrons(operations)) hsp.blocks = piecesOf(operations, hsp, 'IDN');
  hsp.extra.cigar = formatCigar(operations);
}

/** Whether an alignment is spliced. Its reference then has no row, since a row cannot leave out a stretch. */
export function hasIntrons(operations: readonly Operation[]): boolean {
  return operations.some(({ code }) => code === 'N');
}

/** The letters of one side as an aligned row: `own` is the code of the runs that only this side has. */
export function rowOf(letters: string, operations: readonly Operation[], own: 'I' | 'D'): string {
  let row = '';
  let at = 0;
  for (const { code, length } of operations) {
    if (code === 'M' || code === own) {
      row += letters.slice(at, at + length);
      at += length;
    } else if (code !== 'N') row += '-'.repeat(length);
  }
  return row;
}

/** Rows as read along the other strand. */
export function turned({ query, hit }: AlignedRows): AlignedRows {
  return { query: query && reverseComplement(query, 'dna'), hit: hit && reverseComplement(hit, 'dna') };
}
