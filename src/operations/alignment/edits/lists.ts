// The lists by which rows and alignments are chosen.

import { OptionError } from '../../../model/errors.js';
import type { Span } from '../../../model/search/records.js';
import type { NameList } from '../options.js';

const RANGE = /^(\d+)(?:-(\d*))?$/;
const MOST_SHOWN = 5;

/** `3`, `3-8` or `3-`, which has no end. */
export function parseRange(text: string): Span | undefined {
  const [, first, last = first] = RANGE.exec(text.trim()) ?? [];
  const [start, end] = [Number(first), last === '' ? Infinity : Number(last)];
  return start >= 1 && start <= end ? { start, end } : undefined;
}

/** The items of a list, each a name or else numbers. */
export class Wanted {
  /** The place of each item in the list. */
  readonly places = new Map<string, number>();
  /** The items that can be numbers. */
  readonly ranges = new Map<string, Span>();

  /** `emptyReason` is the error for a list without items. Without it, that is a list like any other. */
  constructor(list: NameList, emptyReason?: string) {
    for (const text of typeof list === 'string' ? list.split(',') : list) {
      const item = text.trim();
      if (item === '' || this.places.has(item)) continue;
      this.places.set(item, this.places.size);
      const range = parseRange(item);
      if (range) this.ranges.set(item, range);
    }
    if (emptyReason && this.places.size === 0) throw new OptionError(emptyReason);
  }

  /** The items that are not among some that were met. */
  unmet(met: ReadonlySet<string>): string[] {
    return met.size === this.places.size ? [] : [...this.places.keys()].filter((item) => !met.has(item));
  }
}

/** The first few of some items, for a message. */
export function spellItems(items: readonly string[]): string {
  const shown = items.slice(0, MOST_SHOWN).map((item) => JSON.stringify(item));
  return shown.join(', ') + (items.length > MOST_SHOWN ? ` and ${items.length - MOST_SHOWN} more` : '');
}
