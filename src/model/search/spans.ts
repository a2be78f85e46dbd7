import type { Span } from './records.js';

/** The number of positions in a span. */
export function spanLength({ start, end }: Span): number {
  return end - start + 1;
}

/** The same positions as ascending spans that neither overlap nor touch. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end + 1) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

/** The number of positions in any of the spans, each counted once. */
export function coveredLength(spans: readonly Span[]): number {
  return mergeSpans(spans).reduce((sum, span) => sum + spanLength(span), 0);
}

/** The parts of `span` that lie outside `taken`, which is as `mergeSpans` returns it. */
export function subtractSpans(span: Span, taken: readonly Span[]): Span[] {
  const free: Span[] = [];
  let start = span.start;
  for (const other of taken.slice(...overlapping(span, taken))) {
    if (other.start > start) free.push({ start, end: other.start - 1 });
    start = other.end + 1;
  }
  if (start <= span.end) free.push({ start, end: span.end });
  return free;
}

/** Adds a span to `taken` in place, so that it stays as `mergeSpans` would return it. */
export function addSpan({ start, end }: Span, taken: Span[]): void {
  const [from, to] = overlapping({ start: start - 1, end: end + 1 }, taken);
  taken.splice(from, to - from, ...mergeSpans([{ start, end }, ...taken.slice(from, to)]));
}

/** Where the spans that overlap `span` begin and end in a merged list. */
function overlapping({ start, end }: Span, merged: readonly Span[]): [from: number, to: number] {
  return [firstIndex(merged, (other) => other.end >= start), firstIndex(merged, (other) => other.start > end)];
}

/** Bisects for the first span that passes a test which all later ones pass too. */
function firstIndex(spans: readonly Span[], passes: (span: Span) => boolean): number {
  let low = 0;
  for (let high = spans.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (passes(spans[middle] as Span)) high = middle;
    else low = middle + 1;
  }
  return low;
}
