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
  for (const other of taken) {
    if (other.start > span.end) break;
    if (other.start > start) free.push({ start, end: other.start - 1 });
    start = Math.max(start, other.end + 1);
  }
  if (start <= span.end) free.push({ start, end: span.end });
  return free;
}
