import { majorityConsensus } from '../../../model/alignment/consensus.js';
import type { Alphabet } from '../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import { MISSING, upperCode } from '../../../model/alignment/symbols.js';
import { type Content, clipped, html, type Markup } from '../../kit/html/markup.js';
import { facts } from '../../kit/html/phrases.js';
import { coloured } from './colours.js';

const MOST_ANNOTATIONS = 10;

/** The top left corner of an alignment that is shown, and how. */
export interface View {
  rows: number;
  columns: number;
  alphabet: Alphabet;
  flatNames: boolean;
}

/** The rows in a pane that scrolls under a ruler. Consensus and conservation count all rows, shown or not. */
export function sheet(alignment: SimpleAlign, { rows, columns, alphabet, flatNames }: View): Markup {
  const texts = alignment.toJSON().sequences.map(({ sequence }) => sequence.slice(0, columns));
  const lines = alignment.sequences.slice(0, rows).map((row, index) => {
    const name = clipped(flatNames ? row.id : alignment.displayName(row));
    const title = facts(name, clipped(row.description));
    return html`<tr><th scope="row" title="${title}">${name}</th><td>${coloured(texts[index] ?? '', alphabet)}</td></tr>\n`;
  });
  const annotations = (alignment.columnAnnotations ?? []).slice(0, MOST_ANNOTATIONS).map(({ tag, value }) => {
    return html`<tr class="note"><th scope="row">${clipped(tag)}</th><td>${value.slice(0, columns)}</td></tr>\n`;
  });
  return html`<div class="scroll sheet" tabindex="0" role="group" aria-label="Rows of the alignment"><table class="rows">
<thead aria-hidden="true"><tr><th></th><td>${ruler(columns)}</td></tr></thead>
<tbody>${lines}${annotations}</tbody>
${rows > 0 && columns > 0 && alignment.isFlush() && summary(texts, alphabet)}</table></div>`;
}

/** Each number ends above its column. */
function ruler(columns: number): Markup {
  const numbers = Array.from({ length: Math.floor(columns / 10) }, (_, index) => String(10 * index + 10).padStart(10));
  return html`${numbers.join('')}\n${''.padEnd(columns, '....:....|')}`;
}

function summary(rows: readonly string[], alphabet: Alphabet): Content {
  const consensus = majorityConsensus(rows, 0);
  const bars = Array.from({ length: consensus.length }, (_, column) => {
    const percent = Math.round(100 * agreement(rows, consensus, column));
    return `M${column}.1 100h.8v-${percent}h-.8z`;
  });
  return html`<tfoot><tr class="consensus"><th scope="row">Consensus</th><td>${coloured(consensus, alphabet)}</td></tr>
<tr class="conservation"><th scope="row" title="The share of rows that have the consensus residue">Conservation</th>
<td><svg viewBox="0 0 ${consensus.length} 100" preserveAspectRatio="none" aria-hidden="true"><path d="${bars.join('')}"/></svg></td></tr></tfoot>`;
}

/** The share of rows that have the consensus residue in a column. */
function agreement(rows: readonly string[], consensus: string, column: number): number {
  if (consensus[column] === MISSING) return 0;
  const residue = upperCode(consensus.charCodeAt(column));
  return rows.reduce((count, row) => count + Number(upperCode(row.charCodeAt(column)) === residue), 0) / rows.length;
}
