import type { HitRecord } from '../../model/search/records.js';
import type * as page from '../shared/catalog.js';
import { request } from './requests.js';

/** Asks the server of `browse`. */
export class RemoteCatalog implements page.Catalog {
  readonly #filters: page.Parameters;

  constructor(filters: page.Parameters) {
    this.#filters = filters;
  }

  status(census: boolean): Promise<page.Status> {
    return this.#ask('status', { census });
  }

  list({ find, show, page }: page.Search): Promise<page.Listing> {
    return this.#ask('list', { find, show, page });
  }

  query(record: number): Promise<page.QueryPage> {
    return this.#ask('query', { record });
  }

  hit(record: number, place: number): Promise<HitRecord> {
    return this.#ask('hit', { record, place });
  }

  download(record: number, what: page.Download): Promise<Blob> {
    return this.#get('download', { record, what });
  }

  outline(record: number): Promise<page.Outline> {
    return this.#ask('outline', { record });
  }

  tile(record: number, down: number, across: number): Promise<page.TileRow[]> {
    return this.#ask('tile', { record, down, across });
  }

  consensus(record: number, across: number): Promise<page.Consensus> {
    return this.#ask('consensus', { record, across });
  }

  findRow(record: number, text: string, after: number): Promise<number> {
    return this.#ask('findRow', { record, text, after });
  }

  async #ask<Answer>(question: keyof page.Catalog, values: object): Promise<Answer> {
    return JSON.parse(await (await this.#get(question, values)).text());
  }

  async #get(question: keyof page.Catalog, values: object): Promise<Blob> {
    return (await request('GET', `file/${question}?${new URLSearchParams({ ...this.#filters, ...values })}`)).blob;
  }
}
