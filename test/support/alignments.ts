import { convertToText, recordsOf } from './library.js';

/** The formats that alignments are written in, but for NDJSON and HTML. */
export const WRITTEN_FORMATS =
  'a2m a3m clustalw emboss fasta maf mase mega msf nexus pfam phylip pir prodom psi selex stockholm xmfa'.split(' ');

/** Lines as the text of a file. */
export const lines = (...texts) => `${texts.join('\n')}\n`;

/** The records of the rows of an input's first alignment. */
export const rowsOf = async (input, options) => (await recordsOf(input, options))[0].sequences;

/** The same rows as pairs of an id and a sequence. */
export const pairsOf = async (input, options) =>
  (await rowsOf(input, options)).map(({ id, sequence }) => [id, sequence]);

/** NDJSON for an alignment whose rows are records, or pairs of an id and a sequence. */
export function ndjsonOf(rows, header = {}) {
  const sequences = rows.map((row) => (Array.isArray(row) ? { id: row[0], sequence: row[1] } : row));
  return lines(JSON.stringify({ type: 'alignment', ...header, sequences }));
}

/** The `text` of a conversion, with its `warnings` and their `codes`. */
export async function written(input, to, options) {
  const warnings = [];
  const text = await convertToText(input, { ...options, to, onWarning: (warning) => warnings.push(warning) });
  return { text, warnings, codes: warnings.map(({ code }) => code) };
}
