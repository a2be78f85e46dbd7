import type { Kernel } from './kernel/index.js';
import { TEMPLATES } from './kernel/memory.js';
import { type Gap, Template } from './template.js';

/** Deeper indentation gets no template, so that one of twenty elements fits its room. */
const BLANKS = '[ \\t\\n]{0,99}';
const TEMPLATE_ROOM = 1 << 12;
/** Optional elements make a few variants of a layout take turns in one file. */
const MOST_TEMPLATES = 4;
/** A match that fails this near the end of the window has most likely run into it. */
const NEAR_END = 64;

let nextRoom = TEMPLATES;

/** A lone tag, such as `<Hsp>` or `</Hsp>`, or an element with its content and the slot for its value. */
export type Entry = string | readonly [name: string, content: number, slot: number, presence?: 'optional'];

/**
 * A run of elements in a known order. A pattern finds how a file indents them and which it leaves out, and the
 * template made from that reads all the runs that are alike, several times as fast as the pattern would.
 * A layout keeps its room in the kernel for good, so make each only once.
 */
export class Layout {
  /** The offset after the last run that was read. */
  end = 0;
  readonly #pattern: RegExp;
  readonly #gaps: Gap[];
  readonly #room = nextRoom;
  readonly #templates: Template[] = [];
  #learned = 0;

  constructor(...entries: Entry[]) {
    this.#pattern = new RegExp(entries.map(sourceOf).join(''), 'yd');
    this.#gaps = entries.flatMap((entry) => (typeof entry === 'string' ? [] : { content: entry[1], slot: entry[2] }));
    nextRoom += MOST_TEMPLATES * TEMPLATE_ROOM;
  }

  /** Reads the run at an offset of the kernel's window, which `text` is a copy of. Nothing, if it is not there. */
  read(kernel: Kernel, text: string, at: number): Template | undefined {
    let failedAt = 0;
    for (const template of this.#templates) {
      this.end = template.match(kernel, at);
      if (this.end >= 0) return template;
      failedAt = Math.max(failedAt, ~this.end);
    }
    return failedAt + NEAR_END < text.length ? this.#learn(kernel, text, at) : undefined;
  }

  #learn(kernel: Kernel, text: string, at: number): Template | undefined {
    this.#pattern.lastIndex = at;
    const match = this.#pattern.exec(text);
    if (!match?.indices) return undefined;
    const values = match.indices.slice(1);
    const cuts = [at, ...values.flatMap((bounds) => bounds ?? []), this.#pattern.lastIndex];
    const pieces = cuts.flatMap((cut, index) => (index % 2 === 0 ? text.slice(cut, cuts[index + 1]) : []));
    const gaps = this.#gaps.filter((_, index) => values[index]);

    const place = this.#learned % MOST_TEMPLATES;
    const template = new Template(kernel, this.#room + place * TEMPLATE_ROOM, pieces, gaps);
    this.#templates[place] = template;
    this.end = template.match(kernel, at);
    // If a value was at fault and not the markup, the next template takes this one's place.
    if (this.end < 0) return undefined;
    this.#learned++;
    return template;
  }
}

function sourceOf(entry: Entry): string {
  if (typeof entry === 'string') return BLANKS + entry;
  const [name, , , presence] = entry;
  return `(?:${BLANKS}<${name}>([^<]*)</${name}>)${presence ? '?' : ''}`;
}
