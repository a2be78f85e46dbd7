import { OptionError } from '../model/errors.js';
import type { Format } from './format.js';
import { likeliest } from './kit/suggest.js';
import { isBuiltIn, listFormats, namesOf } from './registry.js';

/** Reading or writing. */
export type Direction = 'read' | 'write';

const COMPRESSION_SUFFIX = /\.(?:gz|bgz|bz2|xz|zst)$/;
const COMMON_FORMATS = ['blast-tab', 'blast-xml', 'clustalw', 'fasta', 'ndjson', 'phylip', 'stockholm', 'tsv'];

/** Whether a format can be read, or written. */
export function supports(format: Format, direction: Direction): boolean {
  // Looking at a built-in format's reader or writer would load it.
  const has = (part: 'reader' | 'writer'): boolean => (isBuiltIn(format) ? part in format : format[part] !== undefined);
  if (direction === 'write') return has('writer');
  return has('reader') || (format.kind === 'alignment' && format.readAs !== undefined);
}

/** The formats that can be read, or written, of one kind or of both. */
export function formatsThat(direction: Direction, kind?: Format['kind']): Format[] {
  return listFormats().filter((format) => supports(format, direction) && (!kind || format.kind === kind));
}

/** The distinct names of some formats in alphabetical order. */
export function nameList(formats: readonly Format[]): string[] {
  return [...new Set(formats.map(({ name }) => name))].sort();
}

/** The formats that have this name or alias. If there are none, those that have it as a suffix. */
export function formatsCalled(name: string): Format[] {
  const word = name.toLowerCase();
  const named = listFormats().filter((format) => namesOf(format).includes(word));
  return named.length > 0 ? named : listFormats().filter(({ suffixes }) => suffixes.includes(word.replace(/^\./, '')));
}

/** The formats of a name, alias or suffix: one, or one of each kind. A name that fits none is an `OptionError`. */
export function formatsNamed(name: string, direction: Direction, kind?: Format['kind']): [Format, ...Format[]] {
  const called = formatsCalled(name);
  const able = formatsThat(direction, kind);
  const [first, ...rest] = able.filter((format) => called.includes(format));
  if (first) return [first, ...rest];
  const [known] = called;
  const verb = direction === 'read' ? 'read' : 'written';
  const reason = !known
    ? `unknown format ${JSON.stringify(name)}`
    : supports(known, direction)
      ? `${known.name} is a format of ${known.kind === 'search' ? 'search reports, not alignments' : 'alignments, not search reports'}`
      : `${known.name} cannot be ${verb}`;
  const wordsOf = (format: Format): string[] => [...namesOf(format), ...format.suffixes];
  // The name of a format that cannot serve is no slip of the finger, but `json` is a part of `ndjson`.
  const likely = nameList(
    known ? able.filter((format) => format.name.endsWith(name.toLowerCase())) : likeliest(name, able, wordsOf),
  );
  const common = nameList(able).filter((other) => COMMON_FORMATS.includes(other));
  const advice =
    likely.length > 0
      ? `Did you mean ${likely.join(' or ')}?`
      : `These can be ${verb}, among others: ${common.join(', ')}.`;
  throw new OptionError(`${reason}. ${advice} "alignstream formats" lists them all`);
}

/** What an empty input counts as. Unless its format is named, it is what BLAST writes when it finds nothing. */
export function kindOfEmptyInput(from: string | undefined): Format['kind'] {
  return from === undefined ? 'search' : formatsNamed(from, 'read')[0].kind;
}

/** Those of `formats` that claim a path's suffix, in any letter case and before a compression suffix. */
export function formatsOfPath(path: string, formats: readonly Format[]): Format[] {
  const name = path.toLowerCase().replace(COMPRESSION_SUFFIX, '');
  return formats.filter(({ suffixes }) => suffixes.some((suffix) => name.endsWith(`.${suffix}`)));
}
