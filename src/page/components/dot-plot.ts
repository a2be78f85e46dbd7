import { grouped } from '../../formats/kit/html/phrases.js';
import { hspFacts } from '../../formats/search/html/hsp-text.js';
import { scoreClass } from '../../formats/search/html/scale.js';
import type { Hit } from '../../model/search/hit.js';
import type { Query, Side, Span } from '../../model/search/records.js';
import { isReversed } from '../shared/hits.js';
import { element, shape } from './dom.js';

/** The side of the square, and the room for labels to its left and below it. */
const [SIZE, MARGIN] = [220, 24];
/** Where the HSPs lie in less than this share of a sequence, as on a chromosome, only that part is drawn. */
const LEAST_SHARE = 0.2;

/** Each HSP as a line, with the query across and the hit upwards. Repeats and inversions show at a glance. */
export function dotPlot(hit: Hit, query: Query): HTMLElement | false {
  const placed = hit.hsps.filter((hsp) => hsp.query.start !== undefined && hsp.hit.start !== undefined);
  if (placed.length < 2) return false;
  const axisOf = (side: Side, length = 0): Span => {
    const start = placed.reduce((least, hsp) => Math.min(least, hsp.range(side).start), Infinity);
    const end = placed.reduce((most, hsp) => Math.max(most, hsp.range(side).end), 0);
    const whole = Math.max(length, end);
    return end - start < LEAST_SHARE * whole ? { start, end } : { start: 1, end: whole };
  };
  const [across, up] = [axisOf('query', query.length), axisOf('hit', hit.length)];
  const along = (position: number, { start, end }: Span): number => (SIZE * (position - start)) / (end - start || 1);
  const lines = placed.map((hsp) => {
    const [onQuery, onHit] = [hsp.range('query'), hsp.range('hit')];
    const [from, to] = isReversed(hsp) ? [onHit.end, onHit.start] : [onHit.start, onHit.end];
    const [x1, x2] = [along(onQuery.start, across), along(onQuery.end, across)];
    const attributes = { x1, x2, y1: SIZE - along(from, up), y2: SIZE - along(to, up) };
    return shape(
      'line',
      { class: scoreClass(hsp.bits ?? hsp.score), ...attributes },
      shape('title', {}, hspFacts(hsp)),
    );
  });
  const labels = (title: string, { start, end }: Span, y: number): SVGElement[] => [
    shape('text', { y }, grouped(start)),
    shape('text', { class: 'axis', x: SIZE / 2, y, 'text-anchor': 'middle' }, title),
    shape('text', { x: SIZE, y, 'text-anchor': 'end' }, grouped(end)),
  ];
  const drawing = shape(
    'svg',
    {
      viewBox: `${-MARGIN} -4 ${SIZE + MARGIN + 4} ${SIZE + MARGIN + 4}`,
      role: 'img',
      'aria-label': 'Dot plot of the HSPs',
    },
    shape('path', { d: `M0 0H${SIZE}V${SIZE}H0z` }),
    lines.reverse(),
    labels('Query', across, SIZE + 16),
    shape('g', { transform: `translate(0 ${SIZE}) rotate(-90)` }, labels('Hit', up, -8)),
  );
  return element(
    'figure',
    'dot-plot',
    drawing,
    element('figcaption', {}, 'A line for each HSP. One that falls is inverted.'),
  );
}
