// Prints the hits of a scan from its columns, to the letter as `Hit.toJSON` and `JSON.stringify` would.

import { encodeTexts } from '../../../kernel/encode-texts.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { JSON_TEXT, LEAVE_OUT, MARK, PLAIN_NUMBER, RAW_TEXT } from '../../../kernel/layout.js';
import { runningKernel } from '../../../kernel/load.js';
import { encodeSteps, KernelPrinter, type PrintStep } from '../../../kernel/printer.js';
import { arena } from '../../../model/batch/arena.js';
import type { Batch } from '../../../model/batch/batch.js';
import { type Column, valuesOf } from '../../../model/batch/columns.js';
import * as keys from '../../../model/batch/keys.js';
import { type Key, Rows } from '../../../model/batch/rows.js';
import { writeItems } from '../../kit/json/write-record.js';
import type { Output } from '../../output.js';
import { accessionsOf } from './accessions.js';
import { addFigures, type ExtraFigures } from './row-figures.js';

/** A row for each HSP, and one for each hit that has none. */
interface Lines {
  /** These rows have their hit only where it begins. */
  rows: Rows;
  /** Result `r` has the rows from `bounds[r]` to before `bounds[r + 1]`. */
  bounds: Int32Array;
  /** These have a number in the rows where a hit follows another, an HSP follows another, and a hit ends. */
  nextHits: Float64Array;
  nextHsps: Float64Array;
  hitEnds: Float64Array;
}

/** Returns the function that writes the hits of the result at a place, with commas between them. */
export function hitPrinter(batch: Batch, out: Output): (place: number) => void {
  const kernel = runningKernel();
  const fromObjects = (place: number): void => writeItems(out, batch.hitsOf(place));
  const { scan } = batch.records;
  if (!kernel || !scan || scan.hasExtras) return fromObjects;

  const lines = linesOf(batch);
  const extras = scan.cells && addFigures(scan, lines.rows);
  if (scan.cells && !extras) return fromObjects;
  const printer = new KernelPrinter(kernel, encodeSteps(kernel, stepsOf(kernel, lines, extras)), String);
  const target = {
    copy: (bytes: Buffer) => out.copy(bytes),
    plainRow: (row: number) => out.text(plainLine(lines, row)),
  };
  return (place) => printer.print(lines.bounds[place] as number, lines.bounds[place + 1] as number, target);
}

function linesOf(batch: Batch): Lines {
  const most = batch.hsps.length + batch.hits.length;
  const [hits, hsps, bounds] = [arena.indices(most), arena.indices(most), arena.indices(batch.results.length + 1)];
  const [nextHits, nextHsps, hitEnds] = [marks(most), marks(most), marks(most)];
  let row = 0;
  bounds[0] = 0;
  for (let result = 0; result < batch.results.length; result++) {
    for (let hit = batch.hitBounds[result] as number; hit < (batch.hitBounds[result + 1] as number); hit++) {
      const count = batch.hspCount(hit);
      if (row > (bounds[result] as number)) nextHits[row] = 1;
      for (let index = 0; index < Math.max(count, 1); index++, row++) {
        hits[row] = index === 0 ? hit : -1;
        hsps[row] = count === 0 ? -1 : (batch.hspBounds[hit] as number) + index;
        if (index > 0) nextHsps[row] = 1;
      }
      hitEnds[row - 1] = 1;
    }
    bounds[result + 1] = row;
  }
  const rows = new Rows(batch, 'hit', { hit: () => hits.subarray(0, row), hsp: () => hsps.subarray(0, row) }, row);
  return { rows, bounds, nextHits, nextHsps, hitEnds };
}

function marks(length: number): Float64Array {
  return arena.numbers(length).fill(Number.NaN);
}

/** The HSPs of a table have `extras`, and those of a report have rows. */
function stepsOf(kernel: Kernel, lines: Lines, extras: ExtraFigures | undefined): PrintStep[] {
  const { rows, nextHits, nextHsps, hitEnds } = lines;
  const step = (prefix: string, style: number, column: Column): PrintStep => {
    const values = Array.isArray(column) ? encodeTexts(column as (string | undefined)[]) : column;
    return { prefix, style, values, absent: LEAVE_OUT };
  };
  const number = (prefix: string, key: Key): PrintStep => step(prefix, PLAIN_NUMBER, rows.column(key));
  const text = (prefix: string, key: Key): PrintStep => step(prefix, JSON_TEXT, rows.column(key));
  const side = (opening: string, { start, end, strand, frame, row }: typeof keys.SIDES.query): PrintStep[] => [
    number(`${opening}{"start":`, start),
    number(',"end":', end),
    number(',"strand":', strand),
    number(',"frame":', frame),
    ...(extras ? [] : [text(',"sequence":', row)]),
  ];
  const ending = extras?.columns.map(({ key, values }, place) =>
    step(`${place === 0 ? '},"extra":{' : ','}"${key}":`, PLAIN_NUMBER, values),
  ) ?? [text('},"midline":', keys.MIDLINE)];
  const details = detailsOf(rows);
  // Every hit has a significance, and every HSP an e-value and positions.
  return [
    step(',', MARK, nextHits),
    text('{"name":', keys.HIT_NAME),
    text(',"description":', keys.HIT_DESCRIPTION),
    step(',"accession":', JSON_TEXT, accessionsOf(kernel, rows)),
    number(',"length":', keys.HIT_LENGTH),
    number(',"significance":', keys.SIGNIFICANCE),
    number(',"bits":', keys.HIT_BITS),
    number(',"score":', keys.HIT_SCORE),
    text(',"rawId":', keys.HIT_RAW_ID),
    ...(details ? [step(',', RAW_TEXT, details)] : []),
    step(',"hsps":[', MARK, rows.column(keys.SIGNIFICANCE)),
    step(',', MARK, nextHsps),
    number('{"evalue":', keys.EVALUE),
    number(',"n":', keys.SUMMED),
    number(',"bits":', keys.BITS),
    number(',"score":', keys.SCORE),
    number(',"length":', keys.LENGTH),
    number(',"identical":', keys.IDENTICAL),
    number(',"conserved":', keys.CONSERVED),
    number(',"gaps":', keys.GAPS),
    ...side(',"query":', keys.SIDES.query),
    ...side('},"hit":', keys.SIDES.hit),
    ...ending,
    step(extras ? '}}' : '}', MARK, rows.column(keys.EVALUE)),
    step(']}', MARK, hitEnds),
  ];
}

/** The keys that only a hit's object has, as JSON without the braces. In most batches no hit has any. */
function detailsOf(rows: Rows): Column | undefined {
  const isRich = rows.column(keys.HIT_MAY_HAVE_DETAILS);
  if (!isRich.includes(1)) return undefined;
  return valuesOf(rows.length, (row) => {
    const { taxids, aliases, extra } = (isRich[row] === 1 && rows.subject(row)) || {};
    return taxids || aliases || extra ? JSON.stringify({ taxids, aliases, extra }).slice(1, -1) : undefined;
  });
}

/** A line that is too long for the kernel. */
function plainLine({ rows, nextHits, nextHsps, hitEnds }: Lines, row: number): string {
  const [hit, hsp] = [rows.hit(row), rows.hsp(row)];
  const opening = hit ? JSON.stringify({ ...hit.toJSON(), hsps: [] }).slice(0, -']}'.length) : '';
  const comma = nextHits[row] === 1 || nextHsps[row] === 1 ? ',' : '';
  return comma + opening + (hsp ? JSON.stringify(hsp) : '') + (hitEnds[row] === 1 ? ']}' : '');
}
