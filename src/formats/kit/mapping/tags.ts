// The optional fields that SAM and PAF share, such as `NM:i:3`.

import type { HspRecord } from '../../../model/search/records.js';
import type { Failing } from '../../reader.js';
import { parseNumber, readNumber } from '../numbers.js';
import { quote } from '../text.js';

/** Values by their tags. */
export type Tags = Record<string, string | number>;

const TAG = /^[A-Za-z][A-Za-z0-9]:[AifZHB]:/;
const NOT_FINITE = /^[-+]?(?:nan|inf)/i;
const TYPE = 3;
const VALUE = 5;

/** The tags in the cells that follow a row's fixed ones. */
export function readTags(context: Failing, cells: readonly string[]): Tags {
  const tags: Tags = {};
  for (const cell of cells) {
    if (!TAG.test(cell)) context.fail('MALFORMED', `expected a tag such as NM:i:3, not ${quote(cell)}`);
    const [name, value] = [cell.slice(0, 2), cell.slice(VALUE)];
    const isNumber = cell[TYPE] === 'i' || (cell[TYPE] === 'f' && !NOT_FINITE.test(value));
    tags[name] = isNumber ? readNumber(context, value, `the tag ${name}`) : value;
  }
  return tags;
}

/** Whether the tags are DIAMOND's, whose rows differ from those of the read mappers. */
export function isFromDiamond({ ZR, ZE }: Tags): boolean {
  return typeof ZR === 'number' && typeof ZE === 'number';
}

/** Takes out the first of some tags that holds a number. LAST has its e-value as text. */
export function takeNumber(tags: Tags, ...names: string[]): number | undefined {
  for (const name of names) {
    const value = tags[name];
    const number = typeof value === 'string' ? parseNumber(value) : value;
    if (number === undefined) continue;
    delete tags[name];
    return number;
  }
  return undefined;
}

/** Takes out a tag's text. */
export function takeText(tags: Tags, name: string): string | undefined {
  const value = tags[name];
  delete tags[name];
  return value?.toString();
}

/** Takes out the scores. Unless it aligns the bases, minimap2 has only the score of its chain, `s1`. */
export function takeScores(context: Failing, tags: Tags): Pick<HspRecord, 'evalue' | 'bits' | 'score'> {
  const scores = isFromDiamond(tags)
    ? { evalue: takeNumber(tags, 'ZE'), bits: takeNumber(tags, 'AS'), score: takeNumber(tags, 'ZR') }
    : { evalue: takeNumber(tags, 'EV', 'ev'), bits: takeNumber(tags, 'BS', 'bs'), score: takeNumber(tags, 'AS', 's1') };
  return (scores.evalue ?? 0) >= 0 ? scores : context.fail('MALFORMED', `the e-value is negative: ${scores.evalue}`);
}
