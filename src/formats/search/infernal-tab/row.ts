import type { HitHeader, Query } from '../../../model/search/records.js';
import { parseNumber, readCount } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { Failing } from '../../reader.js';
import { type Match, readMatch, stated } from '../infernal/match.js';

/** A row of the table. The query column is the user's query, whichever program wrote it. */
export interface Row {
  query: Query;
  target: HitHeader;
  match: Match;
  /** From Infernal 1.1.5 on, in `--fmt` 2 and 3. */
  lengths?: { model: number; sequence: number };
  /** The program, if the row shows it. */
  algorithm: string | undefined;
}

const NAMES = 'target targetAccession query queryAccession';
const MATCH = 'mdl mdlFrom mdlTo seqFrom seqTo strand trunc pass gc bias score evalue inc';
const OVERLAPS = 'olp anyidx afrct1 afrct2 winidx wfrct1 wfrct2';
/** `--fmt 1`, and cmscan's `--fmt 2`. */
const LAYOUTS = [`${NAMES} ${MATCH}`, `idx ${NAMES} clan ${MATCH} ${OVERLAPS}`].map(patternOf);
/** The columns that go into `extra` under their own names. */
const FURTHER = `pass idx clan ${OVERLAPS}`.split(' ');
const LENGTHS = /^(\d+)\s+(\d+)\s+(.*)$/s;
const RFAM = /^RF\d{5}$/;

function patternOf(columns: string): RegExp {
  const shapes: Record<string, string> = { mdl: 'cm|hmm', strand: '[-+]', inc: '[!?]' };
  const cells = columns.split(' ').map((name) => `(?<${name}>${shapes[name] ?? '[^ \\t]+'})`);
  return new RegExp(`^${cells.join('[ \\t]+')}[ \\t]+(?<rest>.+)$`, 's');
}

/** The cells of a line that has the look of a row, by name. */
export function cellsOf(line: string): Record<string, string | undefined> | undefined {
  if (line.startsWith('#')) return undefined;
  return (LAYOUTS[0]?.exec(line) ?? LAYOUTS[1]?.exec(line))?.groups;
}

/** Reads a row. `hasLengths` is what the header says, if there is one. */
export function parseRow(context: Failing, line: string, hasLengths: boolean | undefined): Row {
  const cells = cellsOf(line) ?? context.fail('MALFORMED', `expected a row of Infernal's --tblout, not ${quote(line)}`);
  const match = readMatch(context, cells);
  for (const name of FURTHER) {
    const value = stated(cells[name]);
    if (value !== undefined) match.extra[name] = name === 'clan' ? value : (parseNumber(value) ?? value);
  }
  const [, model, sequence, afterLengths] = (hasLengths !== false && LENGTHS.exec(cells.rest ?? '')) || [];
  const fits = Number(model) >= (match.model?.end ?? 0) && Number(sequence) >= match.sequence.end;
  if (hasLengths && !fits) context.fail('MALFORMED', 'the positions of this row lie beyond its lengths');
  const description = stated(fits ? afterLengths : cells.rest);
  return {
    query: { name: cells.query ?? '', accession: stated(cells.queryAccession) },
    target: { name: cells.target ?? '', accession: stated(cells.targetAccession), description },
    match,
    lengths: fits
      ? { model: readCount(context, model, 'mdl len'), sequence: readCount(context, sequence, 'seq len') }
      : undefined,
    algorithm: programOf(cells),
  };
}

/** Only cmscan has `--fmt 2`, and only a model has an accession of Rfam. */
function programOf({
  idx,
  targetAccession = '',
  queryAccession = '',
}: Record<string, string | undefined>): string | undefined {
  if (idx !== undefined || RFAM.test(targetAccession)) return 'CMSCAN';
  return RFAM.test(queryAccession) ? 'CMSEARCH' : undefined;
}
