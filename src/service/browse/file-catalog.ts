import { Writable } from 'node:stream';
import type { Hit } from '../../model/search/hit.js';
import type { HitRecord } from '../../model/search/records.js';
import { resultRecord } from '../../model/search/result.js';
import * as page from '../../page/shared/catalog.js';
import { fastaOf, hitRow } from '../../page/shared/hits.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import { writeResults } from '../../streams/write.js';
import { problem, problemOf, Refusal } from '../problem.js';
import { troubleOf } from '../problem-reply.js';
import type { Alignments } from './alignments.js';
import { FilteredReport } from './filtered-report.js';
import { Lister } from './lister.js';
import type { Shelf } from './shelf.js';

/** What stays the same of a file while it is browsed. */
export interface BrowsedFile extends Pick<page.Status, 'path' | 'reading' | 'size'> {
  shelf: Shelf;
  alignments: Alignments;
}

/** Answers the page from a file on this machine. */
export class FileCatalog implements page.Catalog {
  readonly #file: BrowsedFile;
  /** Absent for alignments. */
  readonly #report: FilteredReport | undefined;
  readonly #lister: Lister;

  constructor(file: BrowsedFile, filters: ConvertOptions) {
    const { shelf, alignments } = file;
    this.#file = file;
    this.#report = shelf.format?.kind === 'alignment' ? undefined : new FilteredReport(shelf, filters);
    this.#lister = new Lister(shelf, this.#report ?? alignments);
  }

  async status(wantsCensus: boolean): Promise<page.Status> {
    const { shelf, path, reading, size } = this.#file;
    const { format, records, isWhole } = shelf;
    const report = this.#report;
    if (wantsCensus || isWhole) report?.count();
    const failure = shelf.failure ?? report?.failure;
    return {
      path,
      reading,
      size,
      format: format?.name,
      kind: format?.kind ?? 'search',
      records,
      share: isWhole ? 1 : shelf.bytesRead / size,
      isWhole,
      census: report?.census,
      isSettled: isWhole && (report?.isCounted ?? true),
      warnings: [...shelf.warnings.list(), ...(report?.warnings.list() ?? [])],
      trouble: failure === undefined ? undefined : troubleOf(problemOf(failure)),
    };
  }

  list(search: page.Search): Promise<page.Listing> {
    if (search.show !== 'all') this.#report?.count();
    return this.#lister.list(search);
  }

  async query(number: number): Promise<page.QueryPage> {
    const hits: page.HitRow[] = [];
    const result = await this.#search().read(number, (hit) => hits.push(hitRow(hit)));
    return { header: resultRecord(result, []), hits };
  }

  async hit(number: number, place: number): Promise<HitRecord> {
    let [record, count]: [HitRecord | undefined, number] = [undefined, 0];
    await this.#search().read(number, (hit) => {
      if (count++ === place) record = hit.toJSON();
    });
    if (!record) throw new Refusal(problem('NOT_FOUND', `the query has only ${count} hits`));
    return record;
  }

  async download(number: number, what: page.Download): Promise<Blob> {
    const hits: Hit[] = [];
    const result = await this.#search().read(number, (hit) => hits.push(hit));
    if (what === 'fasta') return new Blob(hits.map(fastaOf));
    const chunks: Buffer<ArrayBuffer>[] = [];
    const sink = new Writable({ write: (chunk, _encoding, done) => done(void chunks.push(chunk)) });
    await writeResults([Object.assign(result, { hits })], sink, page.TABLES[what]);
    return new Blob(chunks);
  }

  outline(number: number): Promise<page.Outline> {
    return this.#alignments().with(number, (sheet) => sheet.outline(number));
  }

  tile(number: number, down: number, across: number): Promise<page.TileRow[]> {
    return this.#alignments().with(number, (sheet) => sheet.tile(down, across));
  }

  consensus(number: number, across: number): Promise<page.Consensus> {
    return this.#alignments().with(number, (sheet) => sheet.consensus(across));
  }

  findRow(number: number, text: string, after: number): Promise<number> {
    return this.#alignments().with(number, (sheet) => sheet.findRow(text, after));
  }

  #search(): FilteredReport {
    if (!this.#report) throw new Refusal(problem('NOT_FOUND', 'the file holds alignments, not queries'));
    return this.#report;
  }

  #alignments(): Alignments {
    if (this.#report) throw new Refusal(problem('NOT_FOUND', 'the file holds queries, not alignments'));
    return this.#file.alignments;
  }
}
