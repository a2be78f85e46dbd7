/** One result as NDJSON, with one hit that has the given HSPs. */
export const resultWith = (hsps, { hit, ...result } = {}) =>
  `${JSON.stringify({
    type: 'result',
    algorithm: 'BLASTN',
    query: { name: 'q', length: 50 },
    ...result,
    hits: [{ name: 't', length: 900, ...hit, hsps }],
  })}\n`;

/** A minus-strand HSP whose rows begin with a gap in the hit. */
export const gapped = {
  evalue: 1e-5,
  bits: 20.4,
  score: 11,
  query: { start: 1, end: 8, strand: 1, sequence: 'ACGTACGT' },
  hit: { start: 101, end: 107, strand: -1, sequence: 'AC-TACGT' },
};

/** A domain of a protein. */
export const domain = {
  length: 10,
  identical: 5,
  query: { start: 11, end: 20, strand: 0 },
  hit: { start: 1, end: 10, strand: 0 },
};

/** Two exons on the minus strand, the first with a gap. */
export const spliced = 'vulgar: q 0 30 + t 200 68 - 120 M 4 4 G 0 2 M 6 6 5 0 2 I 0 96 3 0 2 M 20 20\n';

/** A blastx HSP on the minus strand, with a gap in the query. */
export const translated = {
  query: { start: 4, end: 18, strand: -1, frame: -3, sequence: 'MK-VLA' },
  hit: { start: 11, end: 16, strand: 0, sequence: 'MKEVLG' },
};

/** A blastx HSP that skips a base, and later goes back by one. */
export const shifted = {
  evalue: 1e-5,
  bits: 20.4,
  score: 41,
  query: { start: 1, end: 18, strand: 1, frame: 1, sequence: 'MK\\VLA/G' },
  hit: { start: 11, end: 16, strand: 0, sequence: 'MK-VLA-G' },
};
