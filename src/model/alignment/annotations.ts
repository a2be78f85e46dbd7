import type { Annotation } from './records.js';

/** Copies of some annotations, with their values changed if a change is given. */
export function mapAnnotations(
  annotations: readonly Annotation[] | undefined,
  change: (value: string) => string = (value) => value,
): Annotation[] | undefined {
  return annotations?.map(({ tag, value }) => ({ tag, value: change(value) }));
}
