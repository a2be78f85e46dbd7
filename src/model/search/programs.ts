import type { Side } from './records.js';

/** What a side of a search is. A translated one has positions in bases and rows in amino acids. */
export type SideKind = 'protein' | 'nucleotide' | 'translated';

/** What both sides of a search are. */
export type SideKinds = Readonly<Record<Side, SideKind>>;

const PROTEINS: SideKinds = { query: 'protein', hit: 'protein' };
const NUCLEOTIDES: SideKinds = { query: 'nucleotide', hit: 'nucleotide' };
const TRANSLATED_QUERY: SideKinds = { query: 'translated', hit: 'protein' };
const TRANSLATED_HIT: SideKinds = { query: 'protein', hit: 'translated' };

const BLAST_PROGRAMS = new Map<string | undefined, SideKinds>([
  ['BLASTN', NUCLEOTIDES],
  ['MEGABLAST', NUCLEOTIDES],
  ['BLASTP', PROTEINS],
  ['PSIBLAST', PROTEINS],
  ['PHIBLAST', PROTEINS],
  ['DELTABLAST', PROTEINS],
  ['RPSBLAST', PROTEINS],
  ['BLASTX', TRANSLATED_QUERY],
  ['RPSTBLASTN', TRANSLATED_QUERY],
  ['TBLASTN', TRANSLATED_HIT],
  ['PSITBLASTN', TRANSLATED_HIT],
  ['TBLASTX', { query: 'translated', hit: 'translated' }],
]);

/** The sides of a BLAST program, named in upper case and without hyphens. Any other program gives nothing. */
export function blastSides(algorithm: string | undefined): SideKinds | undefined {
  return BLAST_PROGRAMS.get(algorithm);
}

/** Whether BLAST itself ran a search. DIAMOND's reports name the BLAST program that it stands in for. */
export function isFromBlast({
  algorithm,
  algorithmVersion = '',
}: {
  algorithm?: string;
  algorithmVersion?: string;
}): boolean {
  return BLAST_PROGRAMS.has(algorithm) && !/diamond/i.test(algorithmVersion);
}
