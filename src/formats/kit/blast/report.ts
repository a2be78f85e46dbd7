// NCBI's data model of a report, under the names that its JSON has. Both kinds of XML are read into it too.
// A reader checks the type of each value; which ones must be present is checked where they are used.

/** `text` is trimmed, and a `row` is not. A `count` is a whole number from 0 up, and an `integer` has a sign. */
export type FieldType = 'text' | 'row' | 'number' | 'count' | 'integer' | 'unused';

/** The plain values of one part of a report, by name. */
export type Fields = Readonly<Record<string, FieldType>>;

type Values<F extends Fields> = { -readonly [Key in keyof F]?: F[Key] extends 'text' | 'row' ? string : number };

const QUERY = { query_id: 'text', query_title: 'text', query_len: 'count' } as const;

/** The plain values of each part of a report. */
export const FIELDS = {
  report: { program: 'text', version: 'text', reference: 'unused', db: 'text', ...QUERY, query_seq: 'unused' },
  params: {
    matrix: 'text',
    expect: 'number',
    include: 'number',
    sc_match: 'integer',
    sc_mismatch: 'integer',
    gap_open: 'number',
    gap_extend: 'number',
    filter: 'text',
    pattern: 'text',
    entrez_query: 'text',
    cbs: 'integer',
    query_gencode: 'integer',
    db_gencode: 'integer',
    bl2seq_mode: 'unused',
  },
  search: { iter_num: 'integer', ...QUERY, message: 'text' },
  // Old versions let the size of a large database overflow into a negative number.
  stat: {
    db_num: 'integer',
    db_len: 'integer',
    hsp_len: 'number',
    eff_space: 'number',
    kappa: 'number',
    lambda: 'number',
    entropy: 'number',
  },
  error: { code: 'unused', message: 'text' },
  hit: { num: 'unused', len: 'count' },
  title: { id: 'text', accession: 'text', title: 'text', taxid: 'integer', sciname: 'text' },
  hsp: {
    num: 'unused',
    bit_score: 'number',
    score: 'number',
    evalue: 'number',
    identity: 'count',
    positive: 'count',
    density: 'integer',
    pattern_from: 'integer',
    pattern_to: 'integer',
    query_from: 'count',
    query_to: 'count',
    query_strand: 'text',
    query_frame: 'integer',
    hit_from: 'count',
    hit_to: 'count',
    hit_strand: 'text',
    hit_frame: 'integer',
    align_len: 'count',
    gaps: 'count',
    qseq: 'row',
    hseq: 'row',
    midline: 'row',
  },
} as const satisfies Record<string, Fields>;

/** Where a part starts, for messages. */
interface Placed {
  line: number;
}

/** What the searches of a report share. Its query is the first one, which old XML names nowhere else. */
export interface Report extends Values<typeof FIELDS.report> {
  params?: Params;
  /** What the searches are, where XML2 and JSON say so: rounds of one query, or one query against each subject. */
  searches?: 'rounds' | 'subjects';
}

/** The settings of a search. */
export type Params = Values<typeof FIELDS.params>;

/** The search of one query, or one round of it, without its hits. */
export interface Search extends Values<typeof FIELDS.search>, Placed {
  stat?: Values<typeof FIELDS.stat>;
}

/** One of the titles of a hit's sequence. */
export type Title = Values<typeof FIELDS.title>;

/** A hit with its HSPs. */
export interface ReportHit extends Values<typeof FIELDS.hit>, Placed {
  description: Title[];
  hsps: ReportHsp[];
}

/** An HSP as BLAST states it. */
export interface ReportHsp extends Values<typeof FIELDS.hsp>, Placed {}

/** What is wrong with a value that should be a number of this type, if anything. */
export function numberFault(value: unknown, type: FieldType): string | undefined {
  if (typeof value !== 'number' || !Number.isFinite(value)) return 'is not a number';
  if (type !== 'number' && !Number.isSafeInteger(value)) return 'is not a whole number';
  return type === 'count' && value < 0 ? 'is negative' : undefined;
}
