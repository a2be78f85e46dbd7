// Where the kernel puts the values of a report's keys.

import type { Kernel } from '../../../kernel/kernel.js';
import * as layout from '../../../kernel/layout.js';
import { quotientsOf, type TextColumn } from '../../../model/batch/columns.js';
import type { FixedColumns, Level } from '../../../model/batch/scan.js';
import type { Side } from '../../../model/search/records.js';

type Place = [level: Level, column: number];

function sideColumns(side: Side, prefix: string, first: number): [string, Place][] {
  return [
    [`${side}.start`, ['hsp', first + layout.SIDE_START]],
    [`${side}.end`, ['hsp', first + layout.SIDE_END]],
    [`${prefix}start`, ['hsp', first + layout.SIDE_FIRST]],
    [`${prefix}end`, ['hsp', first + layout.SIDE_LAST]],
    [`${side}.strand`, ['hsp', first + layout.SIDE_STRAND]],
    [`${side}.frame`, ['hsp', first + layout.SIDE_FRAME]],
  ];
}

/** The kernel's column for each key. */
export const NUMBER_COLUMNS = new Map<string, Place>([
  ['qlen', ['result', layout.QUERY_LENGTH]],
  ['slen', ['hit', layout.HIT_LENGTH]],
  ['mayHaveDetails', ['hit', layout.HIT_IS_RICH]],
  ['listedBits', ['hit', layout.LISTED_BITS]],
  ['listedSignificance', ['hit', layout.LISTED_SIGNIFICANCE]],
  ['evalue', ['hsp', layout.EVALUE]],
  ['n', ['hsp', layout.SUMMED]],
  ['bitscore', ['hsp', layout.BITS]],
  ['score', ['hsp', layout.SCORE]],
  ['length', ['hsp', layout.LENGTH]],
  ['nident', ['hsp', layout.IDENTICAL]],
  ['positive', ['hsp', layout.CONSERVED]],
  ['gaps', ['hsp', layout.GAPS]],
  ['mismatch', ['hsp', layout.MISMATCHES]],
  ['percentIdentical', ['hsp', layout.PERCENT_IDENTICAL]],
  ['gapopen', ['hsp', layout.GAP_OPENS]],
  ...sideColumns('query', 'q', layout.QUERY_SIDE),
  ...sideColumns('hit', 's', layout.HIT_SIDE),
]);

export const TEXT_COLUMNS = new Map<string, Place>([
  ['qseqid', ['result', layout.QUERY_NAME]],
  ['sseqid', ['hit', layout.HIT_NAME]],
  ['rawId', ['hit', layout.HIT_RAW_ID]],
  ['statedAccession', ['hit', layout.HIT_ACCESSION]],
]);

/** A thread has one kernel, so two of these serve all its scans. */
const fixedColumns = new Map<boolean, FixedColumns>();

/** Those columns, for the scans of BLAST's own reports or of others. */
export function fixedColumnsOf(kernel: Kernel, isFromBlast: boolean): FixedColumns {
  const of = (key: string): Float64Array | TextColumn | undefined => {
    const [numbers, texts] = [NUMBER_COLUMNS.get(key), TEXT_COLUMNS.get(key)];
    return numbers ? kernel.allNumbers(numbers[1]) : texts && kernel.allTexts(texts[1]);
  };
  const fixed = fixedColumns.get(isFromBlast) ?? { isFromBlast, of };
  fixedColumns.set(isFromBlast, fixed);
  return fixed;
}

/** The identical columns of some HSPs, as a fraction of all. */
export function identitiesOf(kernel: Kernel, ids: Int32Array): Float64Array {
  return quotientsOf(kernel.numbers(layout.IDENTICAL, ids), kernel.numbers(layout.LENGTH, ids));
}
