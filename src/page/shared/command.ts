import { type Parameters, TABLES } from './catalog.js';

/** A query by its name, an alignment by its number, or else the whole file. */
export interface Subject {
  query?: string;
  alignment?: number;
}

/** The shell command that writes the hits of a query or of all as a table, or an alignment as FASTA. */
export function commandFor(path: string, parameters: Parameters, subject: Subject, isDamaged: boolean): string {
  const { query, alignment } = subject;
  const chosen = alignment === undefined ? queryChoice(query, parameters) : { alignments: `${alignment}` };
  const output = alignment === undefined ? TABLES.hits : { to: 'fasta' };
  const all: Parameters = { ...(isDamaged && { lenient: 'true' }), ...chosen, ...parameters, ...chosen, ...output };
  const flags = Object.entries(all).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return value === 'true' && !(name in chosen) ? [flag] : [flag, value];
  });
  return ['alignstream', 'convert', path.replace(/^-/, './-'), ...flags].map(quoted).join(' ');
}

/** In a list a comma ends a name and an @ begins a file's, so such a name is asked for by a condition. */
function queryChoice(name: string | undefined, { where }: Parameters): Parameters {
  if (name === undefined) return {};
  if (!/^[@\s]|,|\s$|^$/.test(name)) return { query: name };
  const condition = name === '' ? 'qseqid is null' : `qseqid = '${name.replaceAll("'", "''")}'`;
  return { where: where ? `${condition} and (${where})` : condition };
}

function quoted(word: string): string {
  if (/^[\w@%+=:,./-]+$/.test(word)) return word;
  return word.includes("'") && !/["$`\\!]/.test(word) ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
