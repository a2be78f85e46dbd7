// An HSP in words and in lines, for the HTML report and the page alike.
import type { Hsp } from '../../../model/search/hsp.js';
import type { Side } from '../../../model/search/records.js';
import { type Stretch, stretchesOf } from '../../kit/hsp/stretches.js';
import { counted, facts, grouped } from '../../kit/html/phrases.js';
import { percentText, scoreText, significanceText } from './values.js';

export const LINE_WIDTH = 60;

/** The alignment in up to `most` blocks, each of the query's line, the match line if there is one, and the hit's. */
export function alignmentBlocks(hsp: Hsp, most = Infinity): string[][] {
  const { query, hit, midline } = hsp;
  if (!query.sequence || !hit.sequence) return [];
  const digits = String(Math.max(query.end ?? 0, hit.end ?? 0)).length;
  const lineOf = ({ first, text, last }: Stretch): string => `${first.padStart(digits)} ${text} ${last}`;
  const linesOf = (side: Side): string[] => stretchesOf(hsp, side, LINE_WIDTH).slice(0, most).map(lineOf);
  const hitLines = linesOf('hit');
  return linesOf('query').map((line, index) => {
    const marks = midline?.slice(index * LINE_WIDTH, (index + 1) * LINE_WIDTH);
    const middle = marks === undefined ? [] : [' '.repeat(digits + 7) + marks];
    return [`Query ${line}`, ...middle, `Hit   ${hitLines[index] ?? ''}`];
  });
}

/** Where an HSP lies, and its scores. */
export function hspFacts(hsp: Hsp): string {
  const { bits, score, evalue, pvalue, gaps } = hsp;
  const identity = hsp.fracIdentical();
  return facts(
    place(hsp, 'query'),
    place(hsp, 'hit'),
    bits !== undefined ? `${scoreText(bits)} bits` : score !== undefined && `score ${scoreText(score)}`,
    evalue !== undefined && `E = ${significanceText(evalue)}`,
    pvalue !== undefined && `P = ${significanceText(pvalue)}`,
    identity !== undefined && `${percentText(identity)} identical`,
    gaps !== undefined && counted(gaps, 'gap'),
  );
}

function place(hsp: Hsp, side: Side): string | false {
  const { start, end, strand, frame } = hsp[side];
  if (start === undefined || end === undefined) return false;
  const direction = frame ? ` (frame ${frame > 0 ? '+' : ''}${frame})` : strand === -1 ? ' (minus strand)' : '';
  return `${side === 'query' ? 'Query' : 'Hit'} ${grouped(start)}–${grouped(end)}${direction}`;
}
