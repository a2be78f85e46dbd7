import type { Hit } from '../../../model/search/hit.js';
import { blastSides } from '../../../model/search/programs.js';
import type { Alias } from '../../../model/search/records.js';
import type { Result } from '../../../model/search/result.js';
import type { SearchSerializer, WriteContext } from '../../writer.js';
import { NO_VERSION, parseBanner } from './dialects.js';
import { programOf } from './sides.js';
import { bitsText, evalueText, hspText, needed, sidesOfRows } from './write-hsp.js';
import { databaseText, footerText, oneLine, scoringText, statisticsText } from './write-summaries.js';

const USUAL_WIDTH = 60;
const TITLE_COLUMNS = 68;
const NO_SCORING = scoringText({});
const TABLE_HEADING =
  `${' '.repeat(70)}Score     E\n` + `${'Sequences producing significant alignments:'.padEnd(69)}(Bits)  Value\n\n`;

/** Writes the pairwise report of BLAST+. Where the program, database or scoring changes, a new report begins. */
export class ReportWriter implements SearchSerializer {
  readonly #context: WriteContext;
  /** The top of the report that is open, the program that it names, and its last result. */
  #top = '';
  #program = 'BLAST';
  #last: Result | undefined;

  constructor(context: WriteContext) {
    this.#context = context;
  }

  result(result: Result): void {
    const { out } = this.#context;
    const { query, iterations } = result;
    const length = needed(query.length, 'the length of the query', query.name || 'the input');
    this.#enterReport(result);
    out.text(`Query= ${this.#title(query)}\n\nLength=${length}\n`);
    if (iterations.length === 0) this.#writeHits(result.hits, result);
    for (const { number, hits } of iterations) {
      out.text(`\nResults from round ${number}\n\n`);
      this.#writeHits(hits, result);
    }
    out.text(statisticsText(result.statistics));
    if (result.converged) out.text('Search has CONVERGED!\n\n\n');
    this.#last = result;
  }

  end(): void {
    if (this.#last) this.#context.out.text(footerText(this.#last));
  }

  #enterReport(result: Result): void {
    const top = `${this.#banner(result)}\n\n\n${databaseText(result.database)}`;
    // A pairwise report that was read gives its scoring to its last query only.
    const scoring = scoringText(this.#last?.parameters ?? {});
    if (top === this.#top && (scoring === NO_SCORING || scoring === scoringText(result.parameters))) return;
    this.end();
    this.#top = top;
    this.#context.out.text(top);
  }

  /** Readers tell protein from DNA by the banner, so another program goes by the name of its like among BLAST's. */
  #banner({ algorithm, algorithmVersion, hits }: Result): string {
    if (algorithm !== undefined && blastSides(algorithm)) {
      this.#program = algorithm;
      const banner = `${algorithm} ${algorithmVersion}`;
      return parseBanner(banner)?.version === algorithmVersion && algorithmVersion
        ? banner
        : `${algorithm} ${NO_VERSION}`;
    }
    const first = hits.find((hit) => hit.hsps.length > 0)?.hsps[0];
    if (first) this.#program = programOf(sidesOfRows(first));
    if (first && algorithm !== undefined) {
      this.#context.warn(
        'PROGRAM_NAME',
        `blast-text names only BLAST programs: ${algorithm} is given as ${this.#program}`,
      );
    }
    return `${this.#program} ${NO_VERSION}`;
  }

  #writeHits(hits: readonly Hit[], { query }: Result): void {
    const { out, options } = this.#context;
    if (hits.length === 0) {
      out.text('\n\n***** No hits found *****\n\n\n');
      return;
    }
    out.text(TABLE_HEADING);
    for (const hit of hits) {
      if (hit.hsps.length > 0 || (hit.bits !== undefined && hit.significance !== undefined)) {
        out.text(this.#tableLine(hit, `the hit ${hit.name} of ${query.name}`));
      } else this.#context.warn('HIT_LEFT_OUT', 'blast-text leaves out hits that have neither HSPs nor a bit score');
    }
    out.text('\n\n');
    const kinds = blastSides(this.#program);
    const width = (options.lineWidth ?? USUAL_WIDTH) || Number.MAX_SAFE_INTEGER;
    for (const hit of hits) {
      if (hit.hsps.length === 0) continue;
      const owner = `the hit ${hit.name} of ${query.name}`;
      const titles = [hit, ...(hit.aliases ?? [])].map((title) => this.#title(title));
      out.text(`>${titles.join('\n ')}\nLength=${needed(hit.length, 'the length of the hit', owner)}\n\n`);
      for (const hsp of hit.hsps) out.text(hspText(hsp, { kinds: kinds ?? sidesOfRows(hsp), width, owner }));
    }
  }

  /** Unlike BLAST, it never cuts a name, nor the title of a hit that has no other place for it. */
  #tableLine(hit: Hit, owner: string): string {
    const title = this.#title(hit).replace(/^(?=>|Query=)/, ' ');
    const room = Math.max(TITLE_COLUMNS - 3, hit.name.length + 2);
    const shown = title.length > room + 3 && hit.hsps.length > 0 ? `${title.slice(0, room)}...` : title;
    const bits = bitsText(needed(hit.bits, 'a bit score', owner));
    const significance = evalueText(needed(hit.significance, 'an e-value', owner));
    return `${shown.padEnd(TITLE_COLUMNS)}  ${bits.padEnd(7)} ${significance}\n`;
  }

  /** A title stays on one line, since wrapping would lose the difference between a space and a broken word. */
  #title({ name, description }: Alias): string {
    const word = oneLine(name).replaceAll(' ', '_');
    if (word !== name)
      this.#context.warn('NAME_CHANGED', `blast-text ends a name at a blank, so ${word} has "_" for it`);
    return description ? `${word} ${oneLine(description)}` : word;
  }
}
