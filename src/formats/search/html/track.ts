// Draws HSPs along the query. Positions are in percent, so that a drawing fits any width without stretching its text.
import type { Hsp } from '../../../model/search/hsp.js';
import { legend } from '../../kit/html/document.js';
import { html, type Markup } from '../../kit/html/markup.js';
import { grouped } from '../../kit/html/phrases.js';
import { barOf, SCORE_KEY, scoreClass, type Tick, ticksOf } from './scale.js';

/** The key to the colours of HSPs. */
export function scoreLegend(inBits: boolean): Markup {
  return legend(inBits ? 'Bit score' : 'Score', SCORE_KEY);
}

/** The scale of a query from 1 to `extent`. */
export function ruler(extent: number): Markup {
  return html`<svg height="20" aria-hidden="true"><line x2="100%" y1="19.5" y2="19.5"/>${ticksOf(extent).map(tick)}</svg>`;
}

function tick({ position, percent: x, anchor }: Tick): Markup {
  return html`<line x1="${x}%" x2="${x}%" y1="15" y2="20"/><text x="${x}%" y="11" text-anchor="${anchor}">${grouped(position)}</text>`;
}

/** The HSPs of one hit as bars on a query of `extent` positions, the best on top. */
export function track(hsps: readonly Hsp[], extent: number): Markup {
  const meritOf = ({ bits, score }: Hsp): number => bits ?? score ?? 0;
  const rising = hsps.toSorted((a, b) => meritOf(a) - meritOf(b));
  const bars = rising.map(({ query: { start, end }, bits, score }) => {
    if (start === undefined || end === undefined) return false;
    const paint = scoreClass(bits ?? score);
    const { x, width } = barOf(start, end, extent);
    return html`<rect class="${paint}" x="${x}%" width="${width}%" y="2" height="8" rx="2"><title>${start}–${end}</title></rect>`;
  });
  return html`<svg height="12"><line class="rail" x2="100%" y1="6" y2="6"/>${bars}</svg>`;
}
