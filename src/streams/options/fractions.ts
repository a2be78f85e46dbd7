import { flagOf, OPTIONS } from './definitions.js';

/** A message for each percentage that looks like a fraction, as MMseqs2, VSEARCH and trimAl take them. */
export function fractionsForPercents(options: object): string[] {
  return OPTIONS.flatMap((option) => {
    const value = (options as Record<string, unknown>)[option.name];
    if (option.value !== 'PERCENT' || typeof value !== 'number' || value <= 0 || value >= 1) return [];
    const percent = Number((100 * value).toPrecision(12));
    return `${flagOf(option)} takes a percentage, so ${value} means ${value}%. For ${percent}%, give ${percent}`;
  });
}
