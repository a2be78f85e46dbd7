/** The parts of an NCBI or UniProt name. */
export interface Identifiers {
  gi?: string;
  accession?: string;
  version?: number;
}

const GI = /^gi\|(\d+)/;
const TAGGED = /(?:^|\|)(?:gb|emb|dbj|ref|sp|tr|tpg|tpe|tpd|gpp|nat|pir|prf)\|\|?([^|]+)/;
const PDB = /(?:^|\|)pdb\|([^|]+)(?:\|([^|]+))?/;
const BARE_NCBI = /^(?:[A-Z]{2}_[A-Z]{0,6}\d{6,}(?:\.\d+)?|[A-Z]{1,6}\d{5,}\.\d+)$/;
const BARE_UNIPROT = /^(?:[OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d(?:[A-Z][A-Z\d]{2}\d){1,2})(?:[-.]\d+)?$/;
const VERSIONED = /^(.+)\.(\d+)$/;

/** Takes a name such as `gi|34395933|sp|P00561.2|AK1H_ECOLI` or `NP_414543.1` apart. Other names give nothing. */
export function parseIdentifiers(name: string): Identifiers {
  const gi = name.startsWith('gi|') ? GI.exec(name)?.[1] : undefined;
  const pdb = name.includes('pdb|') && PDB.exec(name);
  if (pdb) return { gi, accession: pdb[2] ? `${pdb[1]}_${pdb[2]}` : pdb[1] };
  const accession = TAGGED.exec(name)?.[1] ?? (BARE_NCBI.test(name) || BARE_UNIPROT.test(name) ? name : undefined);
  const versioned = accession?.includes('.') && VERSIONED.exec(accession);
  return versioned ? { gi, accession: versioned[1], version: Number(versioned[2]) } : { gi, accession };
}
