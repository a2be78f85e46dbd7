// Reports of any size, written out from their numbers.

/** A row of BLAST's twelve columns. The HSP has no gaps. */
export function tableRow({
  query = 'q1',
  hit = 'h1',
  length = 100,
  identical = length,
  start = 1,
  evalue = '1.00e-20',
  bits = 200,
}) {
  const identity = ((100 * identical) / length).toFixed(3);
  return `${[query, hit, identity, length, length - identical, 0, start, start + length - 1, 1, length, evalue, bits].join('\t')}\n`;
}

/** A table of `queries` queries with `hits` hits each, about 65 bytes a row. */
export function table(queries, hits = 10) {
  const rows = [];
  for (let query = 1; query <= queries; query++) {
    for (let hit = 1; hit <= hits; hit++) {
      rows.push(
        tableRow({ query: `query${query}`, hit: `subject${hit}`, start: query, bits: 100 + ((query * hit) % 89) }),
      );
    }
  }
  return rows.join('');
}

const element = (name, content) => `<${name}>${content}</${name}>\n`;
const elements = (prefix, values) =>
  Object.entries(values)
    .map(([name, value]) => element(`${prefix}_${name}`, value))
    .join('');

function xmlHit(number) {
  const row = 'MKVLAAGIVG'.repeat(30);
  const hsp = {
    num: 1,
    'bit-score': 100 + number,
    score: 250,
    evalue: '1e-30',
    'query-from': 1,
    'query-to': 300,
    'hit-from': 11,
    'hit-to': 310,
  };
  const rest = {
    'query-frame': 0,
    'hit-frame': 0,
    identity: 300,
    positive: 300,
    gaps: 0,
    'align-len': 300,
    qseq: row,
    hseq: row,
    midline: row,
  };
  const hit = {
    num: number,
    id: `gnl|BL_ORD_ID|${number}`,
    def: `subject${number} a protein of some kind`,
    accession: number,
    len: 400,
  };
  return element(
    'Hit',
    `\n${elements('Hit', { ...hit, hsps: `\n${element('Hsp', `\n${elements('Hsp', { ...hsp, ...rest })}`)}` })}`,
  );
}

/** BLASTP XML of `queries` queries with `hits` hits each, about 1.6 KB a hit. */
export function xml(queries, hits = 10, database = 'db') {
  const hitList = Array.from({ length: hits }, (_, at) => xmlHit(at + 1)).join('');
  const iterations = Array.from({ length: queries }, (_, at) => {
    const query = {
      'iter-num': at + 1,
      'query-ID': `Query_${at + 1}`,
      'query-def': `query${at + 1}`,
      'query-len': 300,
      hits: `\n${hitList}`,
    };
    return element('Iteration', `\n${elements('Iteration', query)}`);
  });
  const header = { program: 'blastp', version: 'BLASTP 2.12.0+', db: database, iterations: `\n${iterations.join('')}` };
  return `<?xml version="1.0"?>\n${element('BlastOutput', `\n${elements('BlastOutput', header)}`)}`;
}

/** NDJSON of records. */
export const ndjson = (...records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

/** The number of the line on which some text first occurs. */
export const lineOf = (text, part) => text.slice(0, text.indexOf(part)).split('\n').length;
