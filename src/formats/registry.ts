import { OptionError } from '../model/errors.js';
import { ALIGNMENT_FORMATS } from './alignment-formats.js';
import type { Format } from './format.js';
import { SEARCH_FORMATS } from './search-formats.js';

const formats: Format[] = [...SEARCH_FORMATS, ...ALIGNMENT_FORMATS];

const builtIn = new Set(formats);

/** All known formats, those added with `registerFormat` first. */
export function listFormats(): readonly Format[] {
  return [...formats];
}

/** Adds a format of your own. From then on it is detected, and can be named wherever a format can. */
export function registerFormat(format: Format): void {
  for (const name of namesOf(format)) {
    if (formats.some((other) => other.kind === format.kind && namesOf(other).includes(name))) {
      throw new OptionError(`the ${format.kind} format ${name} is already registered`);
    }
  }
  formats.unshift(format);
}

/** Whether a format is in every thread's registry. */
export function isBuiltIn(format: Format): boolean {
  return builtIn.has(format);
}

/** A format's name and aliases. */
export function namesOf(format: Format): string[] {
  return [format.name, ...(format.aliases ?? [])].map((name) => name.toLowerCase());
}
