import type { HitHeader } from '../../../model/search/records.js';
import { readNumber } from '../../kit/numbers.js';
import type { Lines } from '../../kit/scan/lines.js';
import { quote } from '../../kit/text.js';
import type { Context } from './dialects.js';
import { landmarkOf } from './landmarks.js';
import { LineQueue } from './line-queue.js';
import { hitOfTitle } from './title.js';

const GREATER_THAN = 62;
const UPPER_Q = 81;
/** A table cuts its titles somewhere after this many characters. */
const KEY_LENGTH = 40;
const SCORE = String.raw`(-?\d[\d.]*(?:[eE]\+\d+)?)`;
const SIGNIFICANCE = String.raw`([\de][\d.eE+-]*)`;
/** With `-sorthits`, the total score and the coverage stand between the two. */
const SORTED_COLUMNS = String.raw`${SCORE} +[\d.e+]+ +\d+% +${SIGNIFICANCE}`;
const SUBHEADING = /Sequences (?:used|not found|with )|Significant matches for|\\\\End of List/y;
/** GCG gives each hit two lines, of which this is the first and the second begins with `!`. */
const GCG_NAME = /(\S+) +Begin: \d+ End: \d+/y;

/** A pattern that looks back from the end of a line. Its groups are all the columns, the score and the significance. */
const ending = (columns: string): RegExp => new RegExp(`(?<=( ${columns}))`, 'y');

/** The columns after the title, by what the table's heading shows. */
const LAYOUTS = [
  { heading: /N *Ident$/, columns: ending(String.raw`${SORTED_COLUMNS} +\d+ +[\d.]+%`) },
  { heading: /Ident$/, columns: ending(String.raw`${SORTED_COLUMNS} +[\d.]+%`) },
  { heading: /Frame/, columns: ending(String.raw`[-+]\d +${SCORE} +${SIGNIFICANCE} +\d+`) },
  { heading: / N$/, columns: ending(String.raw`${SCORE} +${SIGNIFICANCE} +\d+`) },
];
const USUAL_COLUMNS = ending(`${SCORE} +${SIGNIFICANCE}`);

/** The web site's columns from the best score on: the total score, the coverage, the e-value, the identity, the length and the name. */
const WEB_COLUMNS = ending(String.raw`${SORTED_COLUMNS} +[\d.]+%?(?: +\d+)? +(\S+)`);

function keyOf(title: string): string {
  const space = title.indexOf(' ');
  return title.slice(0, space < 0 || space > KEY_LENGTH ? KEY_LENGTH : space);
}

/** The table of one-line descriptions. Its lines wait for their alignments, and those that get none are hits too. */
export class Descriptions {
  readonly #lines: Lines;
  readonly #context: Context;
  readonly #columns: RegExp;
  /** WU-BLAST lists raw scores and P-values, which need not be those of any one HSP. */
  readonly listsSums: boolean;
  readonly #waiting: LineQueue;
  /** Lines that were passed in the search for a later one. PSI-BLAST lists its hits in two groups. */
  readonly #passed = new Map<string, { lines: string[]; taken: number }>();
  /** Alignments for which no line was found. If lines are left too, the two name the same hits differently. */
  #unlisted = 0;
  #gcgName: string | undefined;
  /** The width of the descriptions in the web site's table, which has the names of organisms after them. */
  #webWidth = Infinity;

  /** Starts on the table's heading. */
  constructor(lines: Lines, context: Context) {
    const heading = lines.slice();
    this.#lines = lines;
    this.#context = context;
    this.#waiting = new LineQueue(context.blockQueue);
    this.#columns = LAYOUTS.find((layout) => layout.heading.test(heading))?.columns ?? USUAL_COLUMNS;
    this.listsSums = heading.includes('P(N)');
  }

  /** Reads the current line if it belongs to the table. */
  take(): boolean {
    const lines = this.#lines;
    if (lines.initial === GREATER_THAN || (lines.initial === UPPER_Q && lines.test(/Query=/y))) return false;
    if (this.#context.carry.dialect === 'web') return this.#takeWebLine();
    if (this.#gcgName !== undefined && lines.test(/!/y) && lines.test(this.#columns, lines.end)) {
      this.#waiting.push(`${this.#gcgName} ${lines.slice(1)}`);
    } else if (lines.test(this.#columns, lines.end)) this.#waiting.push(lines.slice(lines.indent()));
    else if (!lines.test(SUBHEADING)) {
      this.#gcgName = lines.match(GCG_NAME)?.[1];
      return this.#gcgName !== undefined;
    }
    return true;
  }

  /** A line of the web site's table is kept as BLAST would print it. The user may have chosen other columns. */
  #takeWebLine(): boolean {
    const lines = this.#lines;
    const [, columns, score, significance, name] = lines.match(WEB_COLUMNS, lines.end) ?? [];
    const line = lines.slice();
    if (columns === undefined) {
      this.#webWidth = /^Description +/.exec(line)?.[0].length ?? this.#webWidth;
      return landmarkOf(lines) === undefined;
    }
    const description = line.slice(0, Math.min(this.#webWidth, line.length - columns.length)).trim();
    this.#waiting.push(`${name} ${description} ${score} ${significance}`);
    return true;
  }

  /** Takes out the line of a hit that has alignments, and gives the hit what only that line says. */
  claim(title: string, hit: HitHeader): void {
    const line = this.#find(keyOf(title));
    if (line === undefined) this.#unlisted++;
    else if (this.listsSums) {
      const { score, significance } = this.#parse(line);
      Object.assign(hit, { score, significance });
    }
  }

  /** The hits that have no alignments. */
  *unclaimed(): Generator<HitHeader> {
    for (const line of this.#remaining()) {
      if (this.#unlisted-- > 0) continue;
      const hit = this.#parse(line);
      if (hit.name.endsWith('...')) {
        this.#context.warn('CUT_NAME', `a hit without alignments has only the start of its name: ${quote(hit.name)}`);
      }
      yield hit;
    }
  }

  *#remaining(): Generator<string> {
    for (const { lines, taken } of this.#passed.values()) yield* lines.slice(taken);
    for (let line = this.#waiting.shift(); line !== undefined; line = this.#waiting.shift()) yield line;
  }

  #find(key: string): string | undefined {
    const early = this.#passed.size > 0 ? this.#passed.get(key) : undefined;
    // `shift` would move all the other lines of a long list.
    if (early && early.taken < early.lines.length) return early.lines[early.taken++];
    for (let line = this.#waiting.shift(); line !== undefined; line = this.#waiting.shift()) {
      const other = keyOf(line);
      if (other === key) return line;
      const namesakes = this.#passed.get(other);
      if (namesakes) namesakes.lines.push(line);
      else this.#passed.set(other, { lines: [line], taken: 0 });
    }
    return undefined;
  }

  #parse(line: string): HitHeader {
    this.#columns.lastIndex = line.length;
    const [, columns = '', score, significance] = this.#columns.exec(line) ?? [];
    const hit = hitOfTitle(this.#lines.decode(line.slice(0, line.length - columns.length)), undefined);
    hit[this.listsSums ? 'score' : 'bits'] = readNumber(this.#context, score, `the listed score of ${hit.name}`);
    hit.significance = readNumber(this.#context, significance, `the listed significance of ${hit.name}`);
    return hit;
  }
}
