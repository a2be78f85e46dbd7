// The routes of `browse`. Each asks a catalog one thing, and takes the filters beside its own parameters.

import { OptionError } from '../../model/errors.js';
import { type Catalog, FILTERS } from '../../page/shared/catalog.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import { parseQuery } from '../parameters.js';

/** The parameters of a request, checked as they are asked for. */
export class Asked {
  readonly #parameters: URLSearchParams;

  constructor(parameters: URLSearchParams) {
    this.#parameters = parameters;
  }

  /** They are read as the service reads them, so none can name a file. */
  filters(): ConvertOptions {
    const given = FILTERS.flatMap((name) =>
      this.#parameters.getAll(name).map((text): [string, string] => [name, text]),
    );
    return parseQuery('', 'convert', given).options;
  }

  text(name: string): string {
    return this.#parameters.get(name) ?? '';
  }

  number(name: string, least = 0): number {
    const number = /^-?\d{1,15}$/.test(this.text(name)) ? Number(this.text(name)) : Number.NaN;
    if (!(number >= least)) throw new OptionError(`${name} must be a whole number from ${least} up`);
    return number;
  }

  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice {
    const chosen = choices.find((choice) => choice === this.text(name));
    if (!chosen) throw new OptionError(`${name} must be one of ${choices.join(', ')}`);
    return chosen;
  }

  get record(): number {
    return this.number('record', 1);
  }
}

/** By the last part of their path. */
export const QUESTIONS: Record<keyof Catalog, (catalog: Catalog, asked: Asked) => Promise<unknown>> = {
  status: (catalog, asked) => catalog.status(asked.text('census') === 'true'),
  list: (catalog, asked) =>
    catalog.list({
      find: asked.text('find'),
      show: asked.choice('show', ['all', 'with', 'without']),
      page: asked.number('page', 1),
    }),
  query: (catalog, asked) => catalog.query(asked.record),
  hit: (catalog, asked) => catalog.hit(asked.record, asked.number('place')),
  download: (catalog, asked) => catalog.download(asked.record, asked.choice('what', ['hits', 'hsps', 'fasta'])),
  outline: (catalog, asked) => catalog.outline(asked.record),
  tile: (catalog, asked) => catalog.tile(asked.record, asked.number('down'), asked.number('across')),
  consensus: (catalog, asked) => catalog.consensus(asked.record, asked.number('across')),
  findRow: (catalog, asked) => catalog.findRow(asked.record, asked.text('text'), asked.number('after', -1)),
};
