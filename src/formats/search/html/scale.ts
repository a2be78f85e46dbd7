// The colours and positions of HSPs along a sequence, for the HTML report and the page alike.

/** The lower bounds of NCBI's colour classes. */
const SCORE_STEPS = [40, 50, 80, 200];
const MOST_TICKS = 5;

/** The style sheet's class for each range of scores, with its label. */
export const SCORE_KEY: readonly (readonly [string, string])[] = [
  `< ${SCORE_STEPS[0]}`,
  ...SCORE_STEPS.map((step) => `≥ ${step}`),
].map((label, index) => [`s${index}`, label]);

/** The style sheet's class for a score. */
export function scoreClass(merit: number | undefined): string {
  return merit === undefined ? '' : `s${SCORE_STEPS.filter((step) => merit >= step).length}`;
}

/** A mark on a scale. */
export interface Tick {
  position: number;
  percent: number;
  anchor: 'start' | 'middle' | 'end';
}

/** The marks on a scale from 1 to `extent`. */
export function ticksOf(extent: number): Tick[] {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(extent / MOST_TICKS)));
  const step = power * ([1, 2, 5].find((factor) => power * factor * MOST_TICKS >= extent) ?? 10);
  const ticks: Tick[] = [
    { position: 1, percent: 0, anchor: 'start' },
    { position: extent, percent: 100, anchor: 'end' },
  ];
  for (let position = step; position < extent * 0.85; position += step)
    ticks.push({ position, percent: percent(position, extent), anchor: 'middle' });
  return ticks;
}

/** Where a span lies on such a scale, in percent. The shortest can still be seen. */
export function barOf(start: number, end: number, extent: number): { x: number; width: number } {
  return { x: percent(start - 1, extent), width: Math.max(0.1, percent(end - start + 1, extent)) };
}

function percent(part: number, whole: number): number {
  return Math.round((part / whole) * 10_000) / 100;
}
