import { OptionError } from '../model/errors.js';
import type { Format } from './format.js';
import { suggest } from './kit/suggest.js';
import { listFormats, namesOf } from './registry.js';

/** Reading or writing. */
export type Direction = 'read' | 'write';

const COMPRESSION_SUFFIX = /\.(?:gz|bgz|bz2|xz|zst)$/;

/** Whether a format can be read, or written. */
export function supports(format: Format, direction: Direction): boolean {
  if (direction === 'write') return format.writer !== undefined;
  return format.reader !== undefined || (format.kind === 'alignment' && format.readAs !== undefined);
}

/** The formats that can be read, or written, of one kind or of both. */
export function formatsThat(direction: Direction, kind?: Format['kind']): Format[] {
  return listFormats().filter((format) => supports(format, direction) && (!kind || format.kind === kind));
}

/** The distinct names of some formats in alphabetical order. */
export function nameList(formats: readonly Format[]): string[] {
  return [...new Set(formats.map(({ name }) => name))].sort();
}

/** The formats of a name or alias: one, or one of each kind. A name that fits none is an `OptionError`. */
export function formatsNamed(name: string, direction: Direction, kind?: Format['kind']): [Format, ...Format[]] {
  const isNamed = (format: Format): boolean => namesOf(format).includes(name.toLowerCase());
  const able = formatsThat(direction, kind);
  const [first, ...rest] = able.filter(isNamed);
  if (first) return [first, ...rest];
  const verb = direction === 'read' ? 'read' : 'written';
  const known = listFormats().find(isNamed);
  const reason = !known
    ? `unknown format ${JSON.stringify(name)}.${suggest(name, nameList(able))}`
    : supports(known, direction)
      ? `${known.name} is a format of ${known.kind === 'search' ? 'search reports, not alignments' : 'alignments, not search reports'}.`
      : `${known.name} cannot be ${verb}.`;
  throw new OptionError(`${reason} These can be ${verb}: ${nameList(able).join(', ')}`);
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
