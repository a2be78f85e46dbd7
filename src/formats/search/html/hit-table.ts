import type { Hit } from '../../../model/search/hit.js';
import type { Result } from '../../../model/search/result.js';
import { clipped, html, type Markup } from '../../kit/html/markup.js';
import { counted, facts, grouped } from '../../kit/html/phrases.js';
import type { HspViews } from './hsp-views.js';
import { ruler, track } from './track.js';
import { percentText, scoreText, significanceText } from './values.js';

/** A column of numbers. It is shown if any hit has a value for it. */
interface Column {
  title: string;
  hint: string;
  /** The order that the first click gives. */
  first: 'ascending' | 'descending';
  value(hit: Hit): number | undefined;
  text(value: number): string;
}

const MOST_HSPS = 50;

// biome-ignore format: a table reads best with one column a line
const COLUMNS: Column[] = [
  { title: 'Round', hint: 'Round of the iterated search', first: 'ascending', value: (hit) => hit.iteration, text: String },
  { title: 'Bits', hint: 'Bit score of the hit', first: 'descending', value: (hit) => hit.bits, text: scoreText },
  { title: 'Score', hint: 'Raw score of the hit', first: 'descending', value: (hit) => (hit.bits === undefined ? hit.score : undefined), text: scoreText },
  { title: 'E-value', hint: 'E-value of the hit', first: 'ascending', value: (hit) => (hasPvalue(hit) ? undefined : hit.significance), text: significanceText },
  { title: 'P-value', hint: 'P-value of the hit', first: 'ascending', value: (hit) => (hasPvalue(hit) ? hit.significance : undefined), text: significanceText },
  { title: 'Identity', hint: 'Identical columns of the best HSP', first: 'descending', value: (hit) => hit.bestHsp()?.fracIdentical(), text: percentText },
  { title: 'Cover', hint: 'Share of the query that lies in HSPs', first: 'descending', value: (hit) => hit.coverage(), text: percentText },
];

function hasPvalue(hit: Hit): boolean {
  return hit.hsps[0]?.pvalue !== undefined;
}

/** The hits of one query: a row each, with its HSPs drawn along the query, that unfolds to its alignments. */
export function hitTable(hits: readonly Hit[], result: Result, views: HspViews): Markup {
  const columns = COLUMNS.filter((column) => hits.some((hit) => column.value(hit) !== undefined));
  // A table does not tell the query's length, and then the scale ends with the last HSP.
  const lastEnd = hits.flatMap((hit) => hit.hsps).reduce((last, hsp) => Math.max(last, hsp.query.end ?? 0), 0);
  const extent = Math.max(result.query.length ?? 0, lastEnd);
  const headers = columns.map(({ title, hint, first }) => {
    return html`<th class="number" data-first="${first}"><button title="${hint}">${title}</button></th>`;
  });
  const rows = hits.map((hit, index) => {
    const bars = track(hit.hsps.slice(0, MOST_HSPS), extent);
    return html`<tbody><tr><td class="rank" data-key="${index}">${index + 1}</td><th class="name" scope="row">${clipped(hit.name)}</th>
<td class="track"${sortKey(hit.bestHsp()?.query.start)}>${bars}</td>${columns.map((column) => cell(column, hit))}</tr>
<tr><td></td><td class="more" colspan="${columns.length + 2}">${unfolding(hit, views)}</td></tr></tbody>\n`;
  });
  return html`<div class="scroll"><table class="hits">
<thead><tr><th class="rank" aria-sort="ascending"><button title="Order in the input">#</button></th><th class="name"><button>Hit</button></th>
<th class="track"><button>Position on the query</button>${extent > 0 && ruler(extent)}</th>${headers}</tr></thead>
${rows}</table></div>`;
}

function cell(column: Column, hit: Hit): Markup {
  const value = column.value(hit);
  return html`<td class="number"${sortKey(value)}>${value !== undefined && column.text(value)}</td>`;
}

function sortKey(value: number | undefined): Markup | false {
  return value !== undefined && html` data-key="${value}"`;
}

function unfolding(hit: Hit, views: HspViews): Markup {
  const { description, length, hsps } = hit;
  const summary = facts(
    clipped(description),
    length !== undefined && `length ${grouped(length)}`,
    counted(hsps.length, 'HSP'),
    hsps.length > MOST_HSPS && `the first ${MOST_HSPS} shown`,
  );
  if (hsps.length === 0) return html`<span class="note">${summary}</span>`;
  return html`<details><summary>${summary}</summary>${views.of(hsps.slice(0, MOST_HSPS), hsps.length)}</details>`;
}
