import type { Format } from './format.js';

type Part = 'reader' | 'writer';
type Definition<F extends Format> = Omit<F, Part> & { [P in Part]?: () => F[P] };

/**
 * A format whose reader and writer are fetched when they are first asked for. The command line loads a module only
 * once it is used, so a run does not pay for the formats that it has nothing to do with.
 */
export function onDemand<F extends Format>({ reader, writer, ...naming }: Definition<F>): F {
  for (const [part, fetch] of Object.entries({ reader, writer })) {
    let fetched: unknown;
    if (fetch) Object.defineProperty(naming, part, { enumerable: true, get: () => (fetched ??= fetch()) });
  }
  return naming as unknown as F;
}
