import { formatBits, formatEvalue } from '../../formats/kit/blast/scores.js';
import type { Hit } from '../../model/search/hit.js';
import type { Screen } from './screen.js';

/** A column is left out, from the last one on, if the names would have less room than this. */
const LEAST_FOR_NAMES = 16;

const COLUMNS: [heading: string, cell: (hit: Hit) => string | undefined][] = [
  ['E-value', (hit) => evalueText(hit.significance ?? hit.bestHsp()?.evalue)],
  ['Bits', (hit) => bitsText(bitsOf(hit))],
  ['Score', (hit) => (bitsOf(hit) === undefined ? (hit.score ?? hit.bestHsp()?.score)?.toString() : undefined)],
  ['Identity', (hit) => percentText(hit.bestHsp()?.fracIdentical())],
  ['Round', (hit) => hit.iteration?.toString()],
];

/** A line for each hit, with the scores that the report has. The identity is that of the best HSP. */
export function* hitTable(hits: readonly Hit[], screen: Screen): Generator<string> {
  const titles = ['Hits', ...hits.map(titleOf)];
  const scores = titles.map(() => '');
  let room = screen.width - 2;
  for (const [heading, cell] of COLUMNS) {
    const cells = hits.map(cell);
    const texts = [heading, ...cells.map((text) => text ?? '')];
    const width = 2 + Math.max(...texts.map(({ length }) => length));
    if (cells.every((text) => text === undefined) || room - width < LEAST_FOR_NAMES) continue;
    room -= width;
    for (const [row, text] of texts.entries()) scores[row] += text.padStart(width);
  }
  const names = titles.map((title) => screen.fit(title, room));
  const width = Math.max(...names.map(({ length }) => length));
  for (const [row, name] of names.entries()) {
    const line = `  ${name.padEnd(width)}${scores[row]}`.trimEnd();
    yield row === 0 ? screen.faint(line) : line;
  }
}

function bitsOf(hit: Hit): number | undefined {
  return hit.bits ?? hit.bestHsp()?.bits;
}

/** A sequence's name and description. */
export function titleOf({ name, description }: { name: string; description?: string }): string {
  return description ? `${name} ${description}` : name;
}

/** An e-value, rounded as in BLAST's reports. */
export function evalueText(evalue: number | undefined): string | undefined {
  return evalue === undefined ? undefined : formatEvalue(evalue, 0);
}

/** A bit score, rounded as in BLAST's reports. */
export function bitsText(bits: number | undefined): string | undefined {
  return bits === undefined ? undefined : formatBits(bits);
}

/** A fraction as a percentage. */
export function percentText(fraction: number | undefined): string | undefined {
  return fraction === undefined ? undefined : `${(100 * fraction).toFixed(1)}%`;
}
