// Draws the headline figures of docs/performance.md. `npm run docs` writes the chart to docs/speed.svg.
import { readFileSync } from 'node:fs';

export const FIGURE_HEADINGS = ['Job', 'Peer', 'Times as fast'];

type Figure = [job: string, peer: string, times: string];

const [WIDTH, LEFT, RIGHT, TOP, ROW, BAR] = [760, 330, 690, 52, 44, 20];

/** The rows of the table under "Headline figures". */
export function headlineFigures(): Figure[] {
  const page = readFileSync(new URL('../docs/performance.md', import.meta.url), 'utf8');
  const section = page.split(/^## /m).find((text) => text.startsWith('Headline figures')) ?? '';
  const [headings, , ...rows] = (/(?:^\|.*\n)+/m.exec(section)?.[0] ?? '')
    .trim()
    .split('\n')
    .map((line) => line.split(/\s*\|\s*/).slice(1, -1));
  if (String(headings) !== String(FIGURE_HEADINGS) || !rows.every(([, , times]) => Number(times) > 0))
    throw new Error(
      `"Headline figures" in docs/performance.md needs a table of ${FIGURE_HEADINGS.join(', ')} (a number)`,
    );
  return rows as Figure[];
}

function label(x: number, y: number, text: string, attributes = ''): string {
  const escaped = text.replaceAll('`', '').replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

/** A bar for each figure, on a logarithmic scale from the peer's speed. It has its own ground, to suit any page. */
export function chartOf(figures: readonly Figure[]): string {
  const values = figures.map(([, , times]) => Number(times));
  const [least, most] = [Math.min(1, ...values), Math.max(10, ...values)];
  const xOf = (value: number): number =>
    Math.round(LEFT + ((RIGHT - LEFT) * Math.log(value / least)) / Math.log(most / least));
  const bottom = TOP + ROW * figures.length;
  const grid = [1, 10, 100, 1000]
    .filter((tick) => tick <= most)
    .flatMap((tick) => [
      `<path d="M${xOf(tick)} ${TOP - 4}V${bottom}"/>`,
      label(xOf(tick), bottom + 18, tick === 1 ? 'the peer' : `${tick}×`, 'class="note" text-anchor="middle"'),
    ]);
  const bars = figures.flatMap(([job, peer, times], row) => {
    const y = TOP + ROW * row;
    const [from, to] = [xOf(Math.min(1, Number(times))), xOf(Math.max(1, Number(times)))];
    return [
      label(LEFT - 14, y + 16, job, 'text-anchor="end"'),
      label(LEFT - 14, y + 32, `against ${peer}`, 'class="note" text-anchor="end"'),
      `<rect class="bar" x="${from}" y="${y + 9}" width="${to - from}" height="${BAR}" rx="2"/>`,
      label(to + 8, y + 24, `${times}×`, 'font-weight="600"'),
    ];
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 34}" viewBox="0 0 ${WIDTH} ${bottom + 34}" role="img" font-family="system-ui, sans-serif" font-size="14">
<title>How many times as fast alignstream is as its peers</title>
<style>
.ground { fill: #fff } text { fill: #1f2328 } .note { fill: #59636e; font-size: 12px } path { stroke: #d1d9e0 } .bar { fill: #0969da }
@media (prefers-color-scheme: dark) { .ground { fill: #0d1117 } text { fill: #f0f6fc } .note { fill: #9ea7b3 } path { stroke: #3d444d } .bar { fill: #4493f8 } }
</style>
<rect class="ground" width="100%" height="100%" rx="6"/>
${[label(LEFT, 28, 'Times as fast as the peer (logarithmic scale)', 'font-weight="600"'), ...grid, ...bars].join('\n')}
</svg>
`;
}
