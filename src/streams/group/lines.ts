// The text in which results wait to be grouped. The rows that the kernel has read wait as they stood, since it reads
// them again faster than any other form. Every other result is a line of JSON, behind its query's name between NULs.

import type { Format } from '../../formats/format.js';
import type { HspInit } from '../../model/search/events.js';
import type { Hit } from '../../model/search/hit.js';
import type { ResultRecord } from '../../model/search/records.js';
import { type Result, resultRecord } from '../../model/search/result.js';
import type { ResultPart } from '../../operations/search/join.js';

const MARK = '\0';

/** How the rows that wait as they stood are to be read. */
export interface Table {
  format: Format;
  carry: string;
}

/** A result's record, with what is not stored: which accessions were stated, which titles lack, and the rows for `input`. */
export function recordOf(result: Result, hits: readonly Hit[] = result.hits): ResultRecord {
  const record = resultRecord(
    result,
    hits.map((hit) => ({
      ...hit.toJSON(),
      accession: hit.statedAccession,
      isUntitled: hit.isUntitled,
      ...hspsWithRows(hit),
    })),
  );
  if (result.query.isUntitled) record.query.isUntitled = true;
  return record;
}

function hspsWithRows({ hsps }: Hit): { hsps: HspInit[] } | undefined {
  return hsps[0]?.inputRow && { hsps: hsps.map((hsp) => ({ ...hsp.toJSON(), inputRow: hsp.inputRow })) };
}

/** A record as a line, and the offset at which its name ends. That starts at 1. */
export function lineOf(record: ResultRecord): { line: Buffer; nameEnd: number } {
  // No row that waits as it stood has a control character.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these would end the name or the line
  const name = record.query.name.replace(/[\0\x01\n]/g, (character) => `\x01${character.charCodeAt(0)};`);
  const line = Buffer.from(`${MARK}${name}${MARK}${JSON.stringify(record)}\n`);
  return { line, nameEnd: line.indexOf(0, 1) };
}

/** The record in a line, unless that is a row. */
export function recordIn(line: Buffer): ResultPart | undefined {
  return line[0] === 0 ? JSON.parse(line.toString('utf8', line.indexOf(0, 1) + 1)) : undefined;
}
