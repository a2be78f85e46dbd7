// Seeded sequences to search with the real tools.

export const DNA = 'ACGT';
export const PROTEIN = 'ACDEFGHIKLMNPQRSTVWY';

/** The standard genetic code, for the codons TTT, TTC, TTA, TTG, TCT and so on. */
const CODE = 'FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG';
const CODONS = [...'TCAG'].flatMap((a) => [...'TCAG'].flatMap((b) => [...'TCAG'].map((c) => a + b + c)));

export const translate = (dna) =>
  (dna.toUpperCase().match(/.../g) ?? []).map((codon) => CODE[CODONS.indexOf(codon)] ?? 'X').join('');

export const reverseComplement = (dna) =>
  [...dna.toUpperCase()]
    .reverse()
    .map((base) => 'TGCA'['ACGT'.indexOf(base)] ?? base)
    .join('');

/** FASTA text of an object whose keys are titles. */
export const toFasta = (sequences) =>
  Object.entries(sequences)
    .map(([title, sequence]) => `>${title}\n${sequence.replace(/.{1,60}/g, '$&\n')}`)
    .join('');

/** Makes the same sequences for the same seed. */
export function sequenceMaker(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state * 48271 + 11) % 2147483647;
    return Math.floor(state / 8) % limit;
  };
  const pick = (items) => items[below(items.length)];
  const random = (letters, length) => Array.from({ length }, () => pick(letters)).join('');
  return {
    below,
    dna: (length) => random(DNA, length),
    protein: (length) => random(PROTEIN, length),
    /** A coding sequence for a protein. */
    encode: (protein) => [...protein].map((residue) => pick(CODONS.filter((_, at) => CODE[at] === residue))).join(''),
    /** Draws about `percent` of the letters anew. */
    mutate: (sequence, letters, percent) =>
      [...sequence].map((letter) => (below(100) < percent ? pick(letters) : letter)).join(''),
  };
}

/** What a sequence holds at the positions, strand and frame of an HSP's side: its row without gaps. */
export function expectedRow(sequence, { start, end, strand, frame }) {
  const forward = sequence.slice(start - 1, end).toUpperCase();
  const along = strand === -1 ? reverseComplement(forward) : forward;
  return frame === undefined ? along : translate(along);
}
