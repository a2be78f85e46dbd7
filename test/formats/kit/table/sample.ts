/** A line of NDJSON: one query with one hit and one HSP, each of which takes changes. */
export function sample({ result = {}, hit = {}, hsp = {} } = {}) {
  const record = {
    type: 'result',
    algorithm: 'BLASTN',
    algorithmVersion: '2.16.0+',
    query: { name: 'probe', description: 'a probe', length: 20 },
    database: { name: 'genomes' },
    hits: [
      {
        name: 'chrA',
        description: 'first chromosome',
        length: 900,
        hsps: [
          {
            evalue: 0.00123,
            bits: 123.4,
            score: 61,
            conserved: 8,
            query: { start: 3, end: 12, strand: 1, sequence: 'ACGTACGTAC' },
            hit: { start: 101, end: 109, strand: -1, sequence: 'ACGA-CGTAC' },
            ...hsp,
          },
        ],
        ...hit,
      },
    ],
    ...result,
  };
  return `${JSON.stringify(record)}\n`;
}

/** Lines with spaces between their cells, as a table with tabs. */
export const tabbed = (...lines) => lines.map((line) => `${line.replaceAll(' ', '\t')}\n`).join('');
