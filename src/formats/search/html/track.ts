// Draws HSPs along the query. Positions are in percent, so that a drawing fits any width without stretching its text.
import type { Hsp } from '../../../model/search/hsp.js';
import { legend } from '../../kit/html/document.js';
import { grouped, html, type Markup } from '../../kit/html/markup.js';

/** The lower bounds of NCBI's colour classes. */
const SCORE_STEPS = [40, 50, 80, 200];
const MOST_TICKS = 5;

/** The key to the colours of HSPs. */
export function scoreLegend(inBits: boolean): Markup {
  const labels = [`< ${SCORE_STEPS[0]}`, ...SCORE_STEPS.map((step) => `≥ ${step}`)];
  const entries = labels.map((label, index) => [`s${index}`, label] as const);
  return legend(inBits ? 'Bit score' : 'Score', entries);
}

/** The scale of a query from 1 to `extent`. */
export function ruler(extent: number): Markup {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(extent / MOST_TICKS)));
  const step = power * ([1, 2, 5].find((factor) => power * factor * MOST_TICKS >= extent) ?? 10);
  const ticks = [tick(0, '1', 'start'), tick(100, grouped(extent), 'end')];
  for (let at = step; at < extent * 0.85; at += step) ticks.push(tick(percent(at, extent), grouped(at), 'middle'));
  return html`<svg height="20" aria-hidden="true"><line x2="100%" y1="19.5" y2="19.5"/>${ticks}</svg>`;
}

function tick(x: number, label: string, anchor: string): Markup {
  return html`<line x1="${x}%" x2="${x}%" y1="15" y2="20"/><text x="${x}%" y="11" text-anchor="${anchor}">${label}</text>`;
}

/** The HSPs of one hit as bars on a query of `extent` positions, the best on top. */
export function track(hsps: readonly Hsp[], extent: number): Markup {
  const meritOf = ({ bits, score }: Hsp): number => bits ?? score ?? 0;
  const rising = hsps.toSorted((a, b) => meritOf(a) - meritOf(b));
  const bars = rising.map(({ query: { start, end }, bits, score }) => {
    if (start === undefined || end === undefined) return false;
    const merit = bits ?? score;
    const paint = merit !== undefined && `s${SCORE_STEPS.filter((step) => merit >= step).length}`;
    const [x, width] = [percent(start - 1, extent), Math.max(0.1, percent(end - start + 1, extent))];
    return html`<rect class="${paint}" x="${x}%" width="${width}%" y="2" height="8" rx="2"><title>${start}–${end}</title></rect>`;
  });
  return html`<svg height="12"><line class="rail" x2="100%" y1="6" y2="6"/>${bars}</svg>`;
}

function percent(part: number, whole: number): number {
  return Math.round((part / whole) * 10_000) / 100;
}
