import type { Hsp } from '../../../model/search/hsp.js';
import type { Side } from '../../../model/search/records.js';
import { type Stretch, stretchesOf } from '../../kit/hsp/stretches.js';
import { partNote } from '../../kit/html/document.js';
import { type Content, counted, facts, grouped, html, type Markup } from '../../kit/html/markup.js';
import { percentText, scoreText, significanceText } from './values.js';

const LINE_WIDTH = 60;
const MOST_LINES = 200;
/** The characters of HTML that all HSPs of a report may take. */
const ROOM = 5_000_000;

/** Shows the scores and alignments of HSPs for as long as the report has room, and counts what it leaves out. */
export class HspViews {
  #room = ROOM;
  #left = 0;
  #cut = 0;

  /** Shows the first HSPs of a hit that has `total`. */
  of(hsps: readonly Hsp[], total: number): Content {
    const views: Markup[] = [];
    for (const hsp of hsps) {
      if (this.#room <= 0) break;
      const view = html`<p class="hsp">${describe(hsp)}</p>${this.#alignment(hsp)}`;
      this.#room -= view.source.length;
      views.push(view);
    }
    this.#left += total - views.length;
    if (views.length === 0) return html`<p class="note">Left out, to keep the report small.</p>`;
    return [views, partNote(views.length, total, 'HSPs')];
  }

  /** What was left out of the hits that are shown. */
  omitted(): (string | false)[] {
    return [
      this.#left > 0 && `the details of ${counted(this.#left, 'HSP')}`,
      this.#cut > 0 && `the end of ${counted(this.#cut, 'long alignment')}`,
    ];
  }

  #alignment(hsp: Hsp): Content {
    const { query, hit, midline } = hsp;
    if (!query.sequence || !hit.sequence) return false;
    const columns = query.sequence.length;
    const shown = Math.min(columns, MOST_LINES * LINE_WIDTH);
    if (shown < columns) this.#cut++;
    const digits = String(Math.max(query.end ?? 0, hit.end ?? 0)).length;
    const lineOf = ({ first, text, last }: Stretch): string => `${first.padStart(digits)} ${text} ${last}`;
    const linesOf = (side: Side): string[] => stretchesOf(hsp, side, LINE_WIDTH).slice(0, MOST_LINES).map(lineOf);
    const hitLines = linesOf('hit');
    const blocks = linesOf('query').map((line, index) => {
      const marks = midline?.slice(index * LINE_WIDTH, (index + 1) * LINE_WIDTH);
      const middle = marks !== undefined && html`${' '.repeat(digits + 7)}${marks}\n`;
      return html`${index > 0 && html`\n`}Query ${line}\n${middle}Hit   ${hitLines[index]}\n`;
    });
    return [html`<pre>${blocks}</pre>`, partNote(shown, columns, 'columns')];
  }
}

function describe(hsp: Hsp): string {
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
