// Small -outfmt 5 documents in BLAST's own layout. A value given as `undefined` leaves its element out.

const elements = (prefix, values) =>
  Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `  <${prefix}_${name}>${value}</${prefix}_${name}>\n`)
    .join('');

export const hsp = (values = {}) =>
  `<Hsp>\n${elements('Hsp', {
    num: 1,
    'bit-score': 20.5,
    score: 41,
    evalue: '2e-05',
    'query-from': 3,
    'query-to': 8,
    'hit-from': 11,
    'hit-to': 15,
    'query-frame': 0,
    'hit-frame': 0,
    identity: 3,
    positive: 4,
    gaps: 1,
    'align-len': 6,
    qseq: 'PMKVLW',
    hseq: 'GMR-LW',
    midline: ' M+ LW',
    ...values,
  })}</Hsp>\n`;

export const hit = (values = {}, hsps = hsp()) =>
  `<Hit>\n${elements('Hit', {
    num: 1,
    id: 'gnl|BL_ORD_ID|7',
    def: 'protA a kinase',
    accession: 7,
    len: 90,
    ...values,
  })}<Hit_hsps>\n${hsps}</Hit_hsps>\n</Hit>\n`;

export const STATISTICS = `<Iteration_stat><Statistics>\n${elements('Statistics', {
  'db-num': 4,
  'db-len': 510,
  'hsp-len': 0,
  'eff-space': 9000,
  kappa: 0.041,
  lambda: 0.267,
  entropy: 0.14,
})}</Statistics></Iteration_stat>\n`;

export const NO_QUERY = { 'query-ID': undefined, 'query-def': undefined, 'query-len': undefined };

export const search = ({ message, ...values } = {}, hits = hit()) =>
  `<Iteration>\n${elements('Iteration', {
    'iter-num': 1,
    'query-ID': 'Query_1',
    'query-def': 'pep1 first',
    'query-len': 60,
    ...values,
  })}<Iteration_hits>\n${hits}</Iteration_hits>\n${STATISTICS}${elements('Iteration', { message })}</Iteration>\n`;

/** The search of query `pepN`. */
export const searchOf = (number, hits) =>
  search({ 'iter-num': number, 'query-ID': `Query_${number}`, 'query-def': `pep${number}` }, hits);

export const report = (searches = search(), { include, ...values } = {}) =>
  `<?xml version="1.0"?>\n<BlastOutput>\n${elements('BlastOutput', {
    program: 'blastp',
    version: 'BLASTP 2.12.0+',
    db: 'proteins',
    'query-ID': 'Query_1',
    'query-def': 'pep1 first',
    'query-len': 60,
    param: `<Parameters>${elements('Parameters', { expect: 10, include, 'gap-open': 11, 'gap-extend': 1 })}</Parameters>`,
    ...values,
  })}<BlastOutput_iterations>\n${searches}</BlastOutput_iterations>\n</BlastOutput>\n`;

/** A report of one hit. */
export const withHit = (values, header) => report(search({}, hit(values)), header);

/** A report of one HSP. */
export const withHsp = (values, header) => report(search({}, hit({}, hsp(values))), header);

/** The line on which `part` first stands. */
export const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length;
