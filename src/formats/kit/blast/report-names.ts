import type { Alias, HitHeader, Query } from '../../../model/search/records.js';
import type { ReportHit, Search, Title } from './report.js';
import type { Dialect } from './report-header.js';
import { nameSequence, splitAliases } from './titles.js';

const WRAPPED = /^(?:ref|gb|emb|dbj|tp[gde]|sp|tr)\|([^|]+)\|$/;
const SUBJECT_NUMBER = /^Subject_\d+$/;

/** The query of a search. */
export function queryOf(search: Search, dialect: Dialect): Query {
  const { query_id: id = '', query_title: title = '', query_len: length } = search;
  const numbered = dialect.numbersQueries && /^\d+$/.test(id) ? nameSequence('', title) : undefined;
  const { name, description, rawId } = numbered?.name ? { ...numbered, rawId: id } : nameSequence(id, title);
  return { name, description, length: length || undefined, rawId };
}

/** A hit's names, from the first of its titles. Its name is empty if it has none. */
export function hitHeaderOf({ description: titles, len }: ReportHit, dialect: Dialect): HitHeader {
  const header = namesOf(titles[0] ?? {}, dialect);
  header.length = len || undefined;
  if (titles.length > 1 || titles[0]?.taxid || titles[0]?.sciname) addTitles(header, titles, dialect);
  return header;
}

/** The accession that BLAST+ wrapped into an id such as `ref|NP_1.1|`, if the id is of that kind. */
export function unwrapAccession(id: string): string | undefined {
  return id.endsWith('|') ? WRAPPED.exec(id)?.[1] : undefined;
}

function namesOf({ id = '', title = '', accession }: Title, dialect: Dialect): HitHeader {
  // With -subject, the title still begins with the id, and the accession is absent or a number.
  const isSubject =
    (accession === undefined || (accession.length > 8 && SUBJECT_NUMBER.test(accession))) && !dialect.diamond;
  const repeatsId = isSubject && `${title} `.startsWith(`${id} `);
  const named = nameSequence(id, repeatsId ? title.slice(id.length).trimStart() : title);
  const { description, aliases } = splitAliases(named.description);
  const isOwn = named.rawId === undefined && !isSubject && !dialect.diamond && !isLocal(id, accession);
  const bare = isOwn && dialect.wrapsAccessions ? unwrapAccession(id) : undefined;
  if (aliases && dialect.wrapsAccessions)
    for (const alias of aliases) alias.name = unwrapAccession(alias.name) ?? alias.name;
  return {
    name: bare ?? named.name,
    description,
    accession: isOwn ? accession : undefined,
    length: undefined,
    rawId: bare === undefined ? named.rawId : id,
    aliases,
  };
}

/** Whether an accession only repeats a name that the user gave. */
function isLocal(id: string, accession: string | undefined): boolean {
  return !accession || accession === id || `lcl|${accession}` === id || id.startsWith('gnl|BL_ORD_ID|');
}

function addTitles(header: HitHeader, titles: Title[], dialect: Dialect): void {
  const others = titles.slice(1).map((title): Alias => {
    const { name, description, accession } = namesOf(title, dialect);
    return { name, description, accession };
  });
  const taxids = new Set(titles.flatMap(({ taxid }) => (taxid ? [taxid] : [])));
  const species = new Set(titles.flatMap(({ sciname }) => (sciname ? [sciname] : [])));
  if (others.length > 0) header.aliases = (header.aliases ?? []).concat(others);
  if (taxids.size > 0) header.taxids = [...taxids];
  if (species.size > 0) header.extra = { sscinames: [...species] };
}
