import { EXTRA_PREFIX, FIELDS } from '../fields.js';

/** The name of a column that is not read, such as the row numbers of R and pandas. */
export const IGNORED = '';

/** MMseqs2's `qframe` and `tframe`, which it works out from a start that counts from 0. */
export const SHIFTED_FRAMES = { query: 'mmseqs_qframe', hit: 'mmseqs_tframe' } as const;

/** What DIAMOND, MMseqs2, WU-BLAST, older BLASTs, NCBI's site and people call a field, besides BLAST's name and label. */
const SYNONYMS: Record<string, string> = {
  qseqid: 'query, qid, query name, query seq-id',
  sseqid: 'subject, target, hit, sid, subject name, target id, hit id, hit name, subject seq-id',
  sallseqid: 'all subject seq-id(s), subject seq-ids',
  qaccver: 'query accver',
  saccver: 'subject accver',
  pident: `identity, percent identity, percentage of identical matches, pcident, perc identity, pid, X..identity,
    per. ident`,
  length: 'alnlen, alignlen, aln length, align length',
  mismatch: 'number of mismatches, nmism',
  gapopen: 'gap openings, number of gap openings, gaps opened',
  qstart: 'query start, start of alignment in query',
  qend: 'query end, end of alignment in query',
  sstart: 'subject start, start of alignment in subject, tstart, target start, hit start',
  send: 'subject end, end of alignment in subject, tend, target end, hit end',
  evalue: 'expected value, expect value, expect, eval',
  bitscore: 'bits, Sprime, max score',
  score: 'raw, raw score',
  qlen: 'query sequence length',
  slen: 'tlen, subject sequence length, acc. len',
  nident: 'number of identical matches',
  positive: 'number of positive-scoring matches, npos',
  ppos: 'percentage of positive-scoring matches, pcpos',
  gaps: 'total number of gaps',
  qseq: 'aligned part of query sequence',
  sseq: 'aligned part of subject sequence',
  qseq_gapped: 'query sequence with gaps, aligned part of query sequence (with gaps), qaln',
  sseq_gapped: 'subject sequence with gaps, aligned part of subject sequence (with gaps), taln',
  qseq_translated: 'aligned part of query sequence (translated)',
  full_qseq: 'query sequence',
  full_sseq: 'subject sequence, tseq',
  qtitle: 'qheader',
  stitle: 'theader',
  salltitles: 'all subject title(s)',
  sframe: 'tframe, subject frame',
  btop: 'Blast traceback operations, Blast traceback operations (BTOP)',
  cigar: 'CIGAR string',
  qcovhsp: 'query coverage per HSP, % hsp coverage',
  qcovs: '% subject coverage, query cover',
  scovhsp: 'subject coverage per HSP',
  staxids: 'subject taxonomy IDs, unique subject taxonomy ID(s), taxid',
  sscinames: 'subject scientific names, unique subject scientific name(s), scientific name, taxname',
  scomnames: 'common name',
  sskingdoms: 'unique subject super kingdom(s)',
  fident: '',
};

/** Names that mean this only beside one of some others, which tell the program. */
const DIALECTS: [signs: string[], names: Record<string, string>][] = [
  [['sprime'], { e: 'evalue', n: 'n', s: 'score' }],
  // In MMseqs2 it is the whole query, not its aligned part.
  [['target'], { qseq: 'full_qseq' }],
  [['tframe', 'fident', 'alnlen', 'tstart'], { qframe: SHIFTED_FRAMES.query, tframe: SHIFTED_FRAMES.hit }],
  // The Descriptions table of NCBI's site.
  [
    ['maxscore', 'querycover'],
    {
      accession: 'sseqid',
      description: 'sdescription',
      clusterrepresentativesequence: 'sdescription',
      totalscore: 'totalbits',
      ident: 'pident',
    },
  ],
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
  return [name, ...others.split(/,\s+/).filter(Boolean)].map((spelling) => [keyOf(spelling), name]);
}

/** Whether a cell is the name of a field, in any program's spelling. */
export function isFieldName(cell: string): boolean {
  return cell.startsWith(EXTRA_PREFIX) || knownNames().has(keyOf(cell));
}

/** Our names for the columns of a header. An unknown one keeps its own, and is numbered if it is repeated. */
export function columnsNamed(names: readonly string[]): string[] {
  const keys = names.map(keyOf);
  const dialect = new Map(
    DIALECTS.flatMap(([signs, own]) => (signs.some((sign) => keys.includes(sign)) ? Object.entries(own) : [])),
  );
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

const UNNAMED = /^column\d+$/;

/** Some columns, and after them as many without a name as make up a width. Those go by their number. */
export function withUnnamed(columns: readonly string[], width: number): readonly string[] {
  if (width <= columns.length) return columns;
  return Array.from({ length: width }, (_, index) => columns[index] ?? `column${index + 1}`);
}

/** Whether a column goes by its number. */
export function isUnnamed(column: string): boolean {
  return UNNAMED.test(column);
}
