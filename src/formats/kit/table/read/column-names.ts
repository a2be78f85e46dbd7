import { FIELDS } from '../fields.js';
import { EXTRA_PREFIX } from '../select.js';

/** The name of a column that is not read, such as the row numbers of R and pandas. */
export const IGNORED = '';

/** What DIAMOND, MMseqs2, WU-BLAST, older BLASTs and people call a field, besides BLAST's own name and label. */
const SYNONYMS: Record<string, string> = {
  qseqid: 'query, qid, query name',
  sseqid: 'subject, target, hit, sid, subject name, target id, hit id, hit name',
  qaccver: 'query accver',
  saccver: 'subject accver',
  pident: 'identity, percent identity, percentage of identical matches, pcident, perc identity, pid, X..identity',
  length: 'alnlen, alignlen, aln length, align length',
  mismatch: 'number of mismatches, nmism',
  gapopen: 'gap openings, number of gap openings, gaps opened',
  qstart: 'query start, start of alignment in query',
  qend: 'query end, end of alignment in query',
  sstart: 'subject start, start of alignment in subject, tstart, target start, hit start',
  send: 'subject end, end of alignment in subject, tend, target end, hit end',
  evalue: 'expected value, expect, eval',
  bitscore: 'bits, Sprime',
  score: 'raw, raw score',
  slen: 'tlen',
  nident: 'number of identical matches',
  positive: 'number of positive-scoring matches, npos',
  ppos: 'percentage of positive-scoring matches, pcpos',
  gaps: 'total number of gaps',
  qseq: 'aligned part of query sequence',
  sseq: 'aligned part of subject sequence',
  qseq_gapped: 'query sequence with gaps, qaln',
  sseq_gapped: 'subject sequence with gaps, taln',
  qseq_translated: 'aligned part of query sequence (translated)',
  full_qseq: 'query sequence',
  full_sseq: 'subject sequence, tseq',
  qtitle: 'qheader',
  stitle: 'theader',
  sframe: 'tframe, subject frame',
  btop: 'Blast traceback operations',
  qcovhsp: 'query coverage per HSP, % hsp coverage',
  qcovs: '% subject coverage',
  scovhsp: 'subject coverage per HSP',
  staxids: 'subject taxonomy IDs, taxid',
  sscinames: 'subject scientific names',
  fident: '',
};

/** Names that mean this only beside another, which tells the program. */
const DIALECTS: [sign: string, names: Record<string, string>][] = [
  ['sprime', { e: 'evalue', n: 'n', s: 'score' }],
  // In MMseqs2 it is the whole query, not its aligned part.
  ['target', { qseq: 'full_qseq' }],
];

const ROW_NUMBERS = /^(?:|Unnamed: \d+|\.\.\.1)$/;

let known: Map<string, string> | undefined;

/** Spreadsheets and R change the case and the punctuation of a name. */
function keyOf(name: string): string {
  return name
    .toLowerCase()
    .replaceAll('%', 'pct')
    .replace(/[^a-z\d]/g, '');
}

function knownNames(): Map<string, string> {
  known ??= new Map([
    ...[...FIELDS.values()].flatMap(({ name, label }) => spellings(name, label)),
    ...Object.entries(SYNONYMS).flatMap(([name, synonyms]) => spellings(name, synonyms)),
  ]);
  return known;
}

function spellings(name: string, others: string): [string, string][] {
  return [name, ...others.split(', ').filter(Boolean)].map((spelling) => [keyOf(spelling), name]);
}

/** Whether a cell is the name of a field, in any program's spelling. */
export function isFieldName(cell: string): boolean {
  return cell.startsWith(EXTRA_PREFIX) || knownNames().has(keyOf(cell));
}

/** Our names for the columns of a header. An unknown one keeps its own, and is numbered if it is repeated. */
export function columnsNamed(names: readonly string[]): string[] {
  const keys = names.map(keyOf);
  const dialect = new Map(DIALECTS.flatMap(([sign, own]) => (keys.includes(sign) ? Object.entries(own) : [])));
  const uses = new Map<string, number>();
  return names.map((name) => {
    if (ROW_NUMBERS.test(name)) return IGNORED;
    const field = dialect.get(keyOf(name)) ?? knownNames().get(keyOf(name));
    const column = field ?? name;
    const use = (uses.get(column) ?? 0) + 1;
    uses.set(column, use);
    if (use === 1) return column;
    // BLAST labels `scomname` as it does `scomnames`, so a repeated field need not be the same one.
    return `${column}_${use}`;
  });
}
