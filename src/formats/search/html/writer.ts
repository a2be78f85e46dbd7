import type { Hit } from '../../../model/search/hit.js';
import type { Result } from '../../../model/search/result.js';
import { partNote, Report } from '../../kit/html/document.js';
import { type Content, clipped, html } from '../../kit/html/markup.js';
import { counted, facts, grouped } from '../../kit/html/phrases.js';
import type { SearchSerializer, WriteContext, Writer } from '../../writer.js';
import { hitTable } from './hit-table.js';
import { HspViews } from './hsp-views.js';
import { scoreLegend } from './track.js';

// A browser opens a report of this size in a second or two.
const MOST_QUERIES = 1000;
const MOST_HITS = 5000;
const MOST_HITS_OF_QUERY = 500;

export const writer: Writer<SearchSerializer> = {
  takes: [],
  mediaType: 'text/html',
  singleDocument: true,
  serializer: (context) => new SearchReport(context),
};

class SearchReport implements SearchSerializer {
  readonly #report: Report;
  readonly #views = new HspViews();
  readonly #programs = new Set<string>();
  readonly #databases = new Set<string>();
  #queries = 0;
  #hits = 0;
  #hitsShown = 0;
  #hasBits = false;
  /** The current query's first hits, and the number of all of them. */
  #kept: Hit[] = [];
  #found = 0;

  constructor(context: WriteContext) {
    this.#report = new Report(context);
  }

  hit(hit: Hit): void {
    this.#found++;
    if (this.#hasRoom() && this.#kept.length < MOST_HITS_OF_QUERY) this.#kept.push(hit);
  }

  result(result: Result): void {
    if (this.#hasRoom()) this.#show(result);
    this.#queries++;
    this.#hits += this.#found;
    this.#kept = [];
    this.#found = 0;
  }

  end(): void {
    const [queries, hits] = [this.#queries - this.#report.length, this.#hits - this.#hitsShown];
    const program = sole(this.#programs);
    const database = sole(this.#databases);
    this.#report.write({
      title: program ? `${program} report` : 'Search report',
      facts: facts(
        counted(this.#queries, 'query', 'queries'),
        counted(this.#hits, 'hit'),
        database && `database ${database}`,
      ),
      legend: this.#hitsShown > 0 && scoreLegend(this.#hasBits),
      omitted: [
        queries > 0 && counted(queries, 'query', 'queries'),
        hits > 0 && counted(hits, 'hit'),
        ...this.#views.omitted(),
      ].filter((part) => part !== false),
    });
  }

  #hasRoom(): boolean {
    return this.#report.length < MOST_QUERIES && this.#hitsShown < MOST_HITS;
  }

  #show(result: Result): void {
    const { query, algorithm, algorithmVersion, database, rounds } = result;
    const hits = this.#kept;
    this.#programs.add(clipped([algorithm, algorithmVersion].join(' ').trim()) ?? '');
    this.#databases.add(clipped(database?.name) ?? '');
    this.#hitsShown += hits.length;
    this.#hasBits ||= hits.some((hit) => hit.bits !== undefined);
    this.#report.add({
      name: query.name,
      description: query.description,
      facts: facts(
        query.length !== undefined && `length ${grouped(query.length)}`,
        rounds !== undefined && rounds > 1 && counted(rounds, 'round'),
        counted(this.#found, 'hit'),
      ),
      body: [
        remarks(result),
        partNote(hits.length, this.#found, 'hits'),
        hits.length > 0 ? hitTable(hits, result, this.#views) : html`<p class="note">No hits.</p>`,
      ],
    });
  }
}

function remarks({ message, incomplete }: Result): Content {
  return [
    incomplete && html`<p class="notice warning">The input is damaged here, so hits may be missing.</p>`,
    message !== undefined && html`<p class="notice warning">${clipped(message)}</p>`,
  ];
}

/** The value that all queries share, if there is one. */
function sole(values: Set<string>): string | undefined {
  return values.size === 1 ? [...values][0] : undefined;
}
