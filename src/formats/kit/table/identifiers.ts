import { parseIdentifiers } from '../../../model/search/identifiers.js';
import type { Query } from '../../../model/search/records.js';

/** A query, a hit or an alias, with only the accession that the report states. */
type Named = Omit<Query, 'length'>;

/**
 * Whether BLAST took the name apart (-parse_seqids, and NCBI's databases). If it did not, the whole name stands for
 * the accession, and the title begins with it.
 */
function hasParsedId({ name, accession, rawId }: Named): boolean {
  if (accession !== undefined) return true;
  if (rawId !== undefined) return false;
  const { gi, version } = parseIdentifiers(name);
  return gi !== undefined || version !== undefined;
}

/** BLAST's `qacc` and `sacc`. */
export function accessionOf(named: Named): string {
  return hasParsedId(named) ? (named.accession ?? parseIdentifiers(named.name).accession ?? named.name) : named.name;
}

/** BLAST's `qaccver` and `saccver`. */
export function versionedAccessionOf(named: Named): string {
  const accession = accessionOf(named);
  const { version } = parseIdentifiers(named.name);
  return version === undefined || accession.endsWith(`.${version}`) || !hasParsedId(named)
    ? accession
    : `${accession}.${version}`;
}

/** BLAST's `qgi` and `sgi`, which are 0 for a name without one. */
export function giOf(named: Named): number {
  return hasParsedId(named) ? Number(parseIdentifiers(named.name).gi ?? 0) : 0;
}

/** BLAST's `stitle`. */
export function titleOf(named: Named): string | undefined {
  return hasParsedId(named) ? named.description : wholeTitleOf(named);
}

/** The name and the description, as they stood in the FASTA file. */
export function wholeTitleOf({ name, description }: Named): string {
  return description === undefined ? name : `${name} ${description}`;
}
