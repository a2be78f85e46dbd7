import type { Hit } from '../../../model/search/hit.js';
import type { Hsp } from '../../../model/search/hsp.js';
import { withoutFrameshifts } from '../../../model/search/pairwise.js';
import type { Side } from '../../../model/search/records.js';
import type { Result } from '../../../model/search/result.js';
import { frameAt } from '../../kit/hsp/frames.js';
import { idAndDefinition, type Markup, needed } from './write-values.js';

const ORDINAL = /^gnl\|BL_ORD_ID\|(\d+)$/;

/** Writes a hit with its HSPs. */
export function writeHit(xml: Markup, hit: Hit, number: number, result: Result): void {
  const [id, definition] = idAndDefinition(hit);
  const aliases = (hit.aliases ?? []).map(
    ({ name, description }) => ` >${name}${description ? ` ${description}` : ''}`,
  );
  const length = needed(hit.length, `the length of ${hit.name} (slen)`, result);
  const own = aliases.length > 0 && !hit.description && !hit.rawId ? '' : definition;
  if (hit.taxids) xml.warn('TAXIDS_LOST', 'blast-xml has no place for taxids');
  xml.line('<Hit>');
  xml.value('  ', 'Hit_num', number);
  xml.value('  ', 'Hit_id', id);
  xml.value('  ', 'Hit_def', own + aliases.join(''));
  xml.value('  ', 'Hit_accession', hit.statedAccession ?? ORDINAL.exec(id)?.[1] ?? id);
  xml.value('  ', 'Hit_len', length);
  xml.line('  <Hit_hsps>');
  for (const [index, hsp] of hit.hsps.entries()) writeHsp(xml, hsp, index + 1, length, result);
  xml.line('  </Hit_hsps>\n</Hit>');
}

function writeHsp(xml: Markup, hsp: Hsp, number: number, hitLength: number, result: Result): void {
  const write = (name: string, value: string | number | undefined): void => xml.value('      ', `Hsp_${name}`, value);
  const query = placeOf(hsp, 'query', result.query.length);
  const hit = placeOf(hsp, 'hit', hitLength);
  const queryRow = needed(hsp.query.sequence, "the query's aligned row (qseq)", result);
  if (hsp.pvalue !== undefined || hsp.n !== undefined)
    xml.warn('SUM_STATISTICS_LOST', 'blast-xml has no place for P or N');
  xml.line('    <Hsp>');
  write('num', number);
  write('bit-score', needed(hsp.bits, 'the bit score (bitscore)', result));
  write('score', needed(hsp.score, 'the raw score (score)', result));
  write('evalue', needed(hsp.evalue, 'the e-value (evalue)', result));
  write('query-from', query.from);
  write('query-to', query.to);
  write('hit-from', hit.from);
  write('hit-to', hit.to);
  write('pattern-from', numberOf(hsp.extra?.patternFrom));
  write('pattern-to', numberOf(hsp.extra?.patternTo));
  write('query-frame', query.frame);
  write('hit-frame', hit.frame);
  write('identity', hsp.identical);
  write('positive', hsp.conserved);
  write('gaps', hsp.gaps);
  write('align-len', withoutFrameshifts(queryRow, hsp.hit.sequence).length);
  write('density', numberOf(hsp.extra?.density));
  write('qseq', queryRow);
  write('hseq', needed(hsp.hit.sequence, "the hit's aligned row (sseq)", result));
  write('midline', hsp.midline);
  xml.line('    </Hsp>');
}

/** As BLAST+ has it: a translated side ascends and its frame has the sign, and other minus strands descend. */
function placeOf(
  hsp: Hsp,
  side: Side,
  length: number | undefined,
): { from: number; to: number; frame: number | undefined } {
  const { start, end } = hsp.range(side);
  const { strand } = hsp[side];
  const frame = hsp.isTranslated(side) ? (hsp[side].frame ?? frameAt({ start, end, strand }, length)) : strand;
  const descends = strand === -1 && !(hsp.isTranslated(side) && frame);
  return descends ? { from: end, to: start, frame } : { from: start, to: end, frame };
}

function numberOf(value: unknown): number | undefined {
  return typeof value === 'number' ? value : undefined;
}
