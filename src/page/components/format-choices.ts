import type { Status } from '../shared/catalog.js';
import { byId, element, fill } from './dom.js';

type Kind = Status['kind'];

/** What the service tells of a format. */
export interface FormatInfo {
  name: string;
  kind: Kind;
  suffixes: string[];
  description: string;
  read: boolean;
  write: boolean;
}

const KINDS: [Kind, string][] = [
  ['search', 'Search reports'],
  ['alignment', 'Alignments'],
];
const DEFAULT_OUTPUTS = { search: 'tsv', alignment: 'fasta' };

/** The formats that the page of `serve` lists, and offers to read and to write. */
export class FormatChoices {
  readonly #to = byId<HTMLSelectElement>('to');
  #formats: FormatInfo[] = [];
  #kind: Kind | undefined;

  /** The output that is chosen. */
  get chosen(): FormatInfo | undefined {
    const named = this.#formats.filter(({ write, name }) => write && name === this.#to.value);
    return named.find(({ kind }) => kind === this.#kind) ?? named[0];
  }

  fill(formats: FormatInfo[]): void {
    this.#formats = formats;
    const readable = formats.filter(({ read }) => read);
    fill(byId('from'), new Option('Detect', ''), groups(readable));
    fill(
      byId('readable'),
      KINDS.map(([kind, title]) => [
        element('dt', {}, title),
        readable.map((format) => format.kind === kind && element('dd', {}, format.name)),
      ]),
    );
  }

  /** A search report can also be written as alignments, but not the other way round. */
  offerFor(kind: Kind | undefined): void {
    byId('download').hidden = !kind;
    if (!kind || kind === this.#kind) return;
    this.#kind = kind;
    const writable = this.#formats.filter(({ write }) => write);
    const own = writable.filter((format) => format.kind === kind);
    const further = writable.filter(({ name }) => kind === 'search' && !own.some((format) => format.name === name));
    fill(this.#to, groups([...own, ...further]));
    this.#to.value = DEFAULT_OUTPUTS[kind];
  }
}

function groups(formats: FormatInfo[]): (HTMLElement | false)[] {
  return KINDS.map(([kind, label]) => {
    const members = formats.filter((format) => format.kind === kind);
    const options = members.map(({ name, description }) => element('option', { title: description }, name));
    return members.length > 0 && element('optgroup', { label }, options);
  });
}
