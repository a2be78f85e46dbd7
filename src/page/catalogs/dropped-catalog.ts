import type { AlignmentRecord } from '../../model/alignment/records.js';
import { arena } from '../../model/batch/arena.js';
import { batchOf } from '../../model/batch/builder.js';
import type { HitRecord, ResultRecord } from '../../model/search/records.js';
import { Result } from '../../model/search/result.js';
import * as page from '../shared/catalog.js';
import { emptyCensus } from '../shared/census.js';
import { fastaOf, hitRow } from '../shared/hits.js';
import { QueryDigest } from '../shared/query-digest.js';
import { alignmentName, Sheet } from '../shared/sheet.js';
import { type Control, convert, Failure, type Reply } from './requests.js';

const LF = 10;
const READ_SIZE = 1 << 22;

/** A file as the NDJSON that the service has made of it. The browser keeps that, and parses a record when it is opened. */
export class DroppedCatalog implements page.Catalog {
  readonly #file: File;
  readonly #reply: Reply;
  readonly #census = emptyCensus();
  readonly #entries: Omit<page.Entry, 'number'>[] = [];
  /** Where each record's line begins, and the last ends. */
  readonly #bounds = [0];
  #open: { number: number; content: Promise<Result | Sheet> } | undefined;

  static async of(file: File, reply: Reply, control: Control): Promise<DroppedCatalog> {
    const catalog = new DroppedCatalog(file, reply);
    await catalog.#read(control);
    return catalog;
  }

  private constructor(file: File, reply: Reply) {
    this.#file = file;
    this.#reply = reply;
  }

  async status(): Promise<page.Status> {
    const { input, warnings } = this.#reply;
    const kind = input?.kind ?? 'search';
    return {
      path: this.#file.name,
      reading: {},
      size: this.#file.size,
      format: input?.name,
      kind,
      records: this.#entries.length,
      share: 1,
      isWhole: true,
      census: kind === 'search' ? this.#census : undefined,
      isSettled: true,
      warnings,
    };
  }

  async list({ find, show, page: number }: page.Search): Promise<page.Listing> {
    const wanted = find.toLowerCase();
    const fitting = this.#entries.flatMap(({ name, hits }, index) => {
      const isShown = show === 'all' || hits === undefined || hits > 0 === (show === 'with');
      return isShown && name.toLowerCase().includes(wanted) ? index : [];
    });
    const shown = fitting.slice((number - 1) * page.PAGE_SIZE, number * page.PAGE_SIZE);
    const entries = shown.map((index) => ({ name: '', ...this.#entries[index], number: index + 1 }));
    return { entries, total: fitting.length, isComplete: true };
  }

  async query(number: number): Promise<page.QueryPage> {
    const result = await this.#content<Result>(number);
    return { header: result, hits: result.hits.map(hitRow) };
  }

  async hit(number: number, place: number): Promise<HitRecord> {
    const hit = (await this.#content<Result>(number)).hits[place];
    if (!hit) throw new RangeError(`there is no hit ${place + 1}`);
    return hit.toJSON();
  }

  async download(number: number, what: page.Download): Promise<Blob> {
    if (what === 'fasta') return new Blob((await this.#content<Result>(number)).hits.map(fastaOf));
    return (await convert(new File([this.#line(number)], 'query.ndjson'), page.TABLES[what])).blob;
  }

  async outline(number: number): Promise<page.Outline> {
    return (await this.#content<Sheet>(number)).outline(number);
  }

  async tile(number: number, down: number, across: number): Promise<page.TileRow[]> {
    return (await this.#content<Sheet>(number)).tile(down, across);
  }

  async consensus(number: number, across: number): Promise<page.Consensus> {
    return (await this.#content<Sheet>(number)).consensus(across);
  }

  async findRow(number: number, text: string, after: number): Promise<number> {
    return (await this.#content<Sheet>(number)).findRow(text, after);
  }

  async #read({ signal, onProgress }: Control): Promise<void> {
    const { blob } = this.#reply;
    const digest = new QueryDigest({ census: this.#census, entries: this.#entries });
    const decoder = new TextDecoder();
    let line = '';
    for (let offset = 0; offset < blob.size; offset += READ_SIZE) {
      onProgress?.('Reading', offset, blob.size);
      const bytes = new Uint8Array(await blob.slice(offset, offset + READ_SIZE).arrayBuffer());
      signal?.throwIfAborted();
      let start = 0;
      for (let end = bytes.indexOf(LF); end >= 0; start = end + 1, end = bytes.indexOf(LF, start)) {
        this.#add(JSON.parse(line + decoder.decode(bytes.subarray(start, end))), digest);
        this.#bounds.push(offset + end + 1);
        line = '';
      }
      line += decoder.decode(bytes.subarray(start), { stream: true });
    }
  }

  #add(record: ResultRecord | AlignmentRecord, digest: QueryDigest): void {
    if (record.type === 'result') arena.during(() => digest.batch(batchOf(Result.fromJSON(record))));
    else {
      const { description, sequences } = record;
      const columns = sequences.reduce((most, { sequence }) => Math.max(most, sequence.length), 0);
      const name = alignmentName(record, this.#entries.length + 1);
      this.#entries.push({ name, description, rows: sequences.length, columns });
    }
  }

  #line(number: number): Blob {
    const count = this.#entries.length;
    if (number > count) throw new Failure({ detail: `there is no record ${number}: the file has ${count}` });
    return this.#reply.blob.slice(this.#bounds[number - 1], this.#bounds[number]);
  }

  #content<Content extends Result | Sheet>(number: number): Promise<Content> {
    if (this.#open?.number !== number) this.#open = { number, content: this.#line(number).text().then(contentOf) };
    return this.#open.content as Promise<Content>;
  }
}

function contentOf(line: string): Result | Sheet {
  const record: ResultRecord | AlignmentRecord = JSON.parse(line);
  if (record.type === 'result') return Result.fromJSON(record);
  const sheet = new Sheet((text) => (from, to) => text.slice(from, to));
  for (const row of record.sequences) sheet.add(row);
  sheet.header = record;
  return sheet;
}
