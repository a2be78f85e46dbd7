// The names by which a caller asks for a side, a row or a class of residues. BioPerl's are taken too.

import type { Side } from './records.js';
import type { Pairing } from './residues.js';

/** A side of an HSP. `sbjct` and `subject` are the hit. */
export type SideName = Side | 'sbjct' | 'subject';

/** A row of an HSP. `match` and `homology` are the midline. */
export type RowName = SideName | 'midline' | 'match' | 'homology';

/** A class of residues. `conserved` takes in the identical ones, as BLAST's positives do. */
export type ResidueClass = Pairing | 'conserved';

/** A class of residues. `id` is `identical`, and `cons` is `conserved`. */
export type ResidueClassName = ResidueClass | 'id' | 'cons';

const SIDES = { query: 'query', hit: 'hit', sbjct: 'hit', subject: 'hit' } as const;

/** The side that a name stands for. Like the others here, it throws a `RangeError` for a name that it does not know. */
export const sideNamed: (name: SideName) => Side = lookUp('side', SIDES);

/** The side that a name stands for, or `total`. */
export const sideOrTotalNamed: (name: SideName | 'total') => Side | 'total' = lookUp('side', {
  ...SIDES,
  total: 'total',
});

/** The row that a name stands for. */
export const rowNamed: (name: RowName) => Side | 'midline' = lookUp('row', {
  ...SIDES,
  midline: 'midline',
  match: 'midline',
  homology: 'midline',
});

/** The class of residues that a name stands for. */
export const classNamed: (name: ResidueClassName) => ResidueClass = lookUp('class of residues', {
  identical: 'identical',
  id: 'identical',
  conserved: 'conserved',
  cons: 'conserved',
  similar: 'similar',
  different: 'different',
  gap: 'gap',
});

function lookUp<const Meaning>(what: string, names: Record<string, Meaning>): (name: string) => Meaning {
  const meanings = new Map(Object.entries(names));
  return (name) => {
    const meaning = meanings.get(name);
    if (meaning !== undefined) return meaning;
    throw new RangeError(`${JSON.stringify(name)} is not a ${what}. Use one of ${[...meanings.keys()].join(', ')}`);
  };
}
