import type { Alias, HitHeader, Query } from '../../../model/search/records.js';
import { splitTitle } from '../text.js';

/** The ids that BLAST makes up when it was not asked to parse the real ones. */
const PLACEHOLDER = /^(?:gnl\|BL_ORD_ID\|\d+|(?:lcl\|)?(?:Query|Subject)_\d+|lcl\|(?:\d+|QUERY)(?:_\d+)?|\d+_0)$/;
/** The next title of a redundant sequence. Only an id after the mark tells it from a `>` in ordinary text. */
const NEXT_TITLE = /(?: >|<>)(?=[a-z]{2,3}\|[^ ]|[A-Z][A-Z\d_]*\d\.\d|\d[A-Z\d]{3}_\w|[OPQ]\d[A-Z\d]{3}\d\b)/;

/** A sequence's name and description from BLAST's id and definition, both decoded. A placeholder moves to `rawId`. */
export function nameSequence(id: string, definition: string): Pick<Query, 'name' | 'description' | 'rawId'> {
  const text =
    definition === '' || definition === 'No definition line' || definition === 'No definition line found'
      ? undefined
      : definition;
  if (text === undefined || !(id === '' || PLACEHOLDER.test(id)))
    return { name: id, description: text, rawId: undefined };
  const { name, description } = splitTitle(text);
  return { name, description, rawId: id || undefined };
}

/** Parts a hit's description from the further titles that a non-redundant database joins to it. */
export function splitAliases(description: string | undefined): Pick<HitHeader, 'description' | 'aliases'> {
  if (description === undefined || !description.includes('>')) return { description, aliases: undefined };
  const [own, ...others] = ` ${description}`.split(NEXT_TITLE);
  const aliases = others.map((title): Alias => splitTitle(title));
  return { description: own?.trim() || undefined, aliases: aliases.length > 0 ? aliases : undefined };
}
