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

/** The items of a list, each a name or else numbers, and which of them have been met. */
export class Wanted {
  /** The place of each item in the list. */
  readonly places = new Map<string, number>();
  /** The items that can be numbers. */
  readonly ranges = new Map<string, Span>();
  readonly unmet: Set<string>;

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
    this.unmet = new Set(this.places.keys());
  }

  /** The first few of the items that have not been met, for a message. */
  spellUnmet(): string {
    const shown = [...this.unmet].slice(0, MOST_SHOWN).map((item) => JSON.stringify(item));
    const more = this.unmet.size - shown.length;
    return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
  }
}
