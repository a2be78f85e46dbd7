import { ConversionError } from '../../../model/errors.js';
import type { Query } from '../../../model/search/records.js';
import type { Result } from '../../../model/search/result.js';
import { unwrapAccession } from '../../kit/blast/report-names.js';
import { nameSequence } from '../../kit/blast/titles.js';
import { escapeXml } from '../../kit/xml/escape.js';
import type { WriteContext } from '../../writer.js';

const OTHER_WAYS = 'Convert a report or table that has it, or write tsv or ndjson';

/** Writes XML in BLAST's layout, an element on a line. */
export class Markup {
  readonly warn: WriteContext['warn'];
  readonly #context: WriteContext;

  constructor(context: WriteContext) {
    this.#context = context;
    this.warn = (code, message) => context.warn(code, message);
  }

  line(markup: string): void {
    this.#context.out.text(`${markup}\n`);
  }

  /** Writes an element, unless its value is absent. */
  value(indent: string, name: string, value: string | number | undefined): void {
    if (value === undefined) return;
    this.line(`${indent}<${name}>${typeof value === 'string' ? escapeXml(value, this) : value}</${name}>`);
  }
}

/** A value that the format requires. */
export function needed<T>(value: T | undefined, what: string, result: Result, wayOut: string = OTHER_WAYS): T {
  if (value !== undefined) return value;
  const message = `blast-xml needs ${what}, which the input lacks for query ${result.query.name || '(unnamed)'}. ${wayOut}`;
  throw new ConversionError('MISSING_VALUE', message);
}

/** A sequence's id and definition. After a placeholder, or a name that looks like one, comes the whole title. */
export function idAndDefinition({ name, description, rawId }: Query): [id: string, definition: string] {
  const id = rawId ?? name;
  const isPlaceholder = rawId === undefined ? nameSequence(id, id).rawId !== undefined : !unwrapAccession(rawId);
  if (isPlaceholder) return [id, description ? `${name} ${description}` : name];
  return [id, description ?? 'No definition line'];
}
