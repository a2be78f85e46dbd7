import type { Hsp } from '../../../model/search/hsp.js';
import { partNote } from '../../kit/html/document.js';
import { type Content, html, type Markup } from '../../kit/html/markup.js';
import { counted } from '../../kit/html/phrases.js';
import { alignmentBlocks, hspFacts, LINE_WIDTH } from './hsp-text.js';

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
      const view = html`<p class="hsp">${hspFacts(hsp)}</p>${this.#alignment(hsp)}`;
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
    const { query, hit } = hsp;
    if (!query.sequence || !hit.sequence) return false;
    const columns = query.sequence.length;
    const shown = Math.min(columns, MOST_LINES * LINE_WIDTH);
    if (shown < columns) this.#cut++;
    const blocks = alignmentBlocks(hsp, MOST_LINES).map((lines, index) => [
      index > 0 && html`\n`,
      lines.map((line) => html`${line}\n`),
    ]);
    return [html`<pre>${blocks}</pre>`, partNote(shown, columns, 'columns')];
  }
}
