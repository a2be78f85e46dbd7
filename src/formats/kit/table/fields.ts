import type { Column, Value } from '../../../model/batch/columns.js';
import { orElse } from '../../../model/batch/columns.js';
import * as keys from '../../../model/batch/keys.js';
import type { Key } from '../../../model/batch/rows.js';
import { type Rows, valueKey } from '../../../model/batch/rows.js';
import type { Level } from '../../../model/batch/scan.js';
import type { Hit } from '../../../model/search/hit.js';
import type { Hsp } from '../../../model/search/hsp.js';
import type { Alias, Query, Side } from '../../../model/search/records.js';
import type { Result } from '../../../model/search/result.js';
import { accessionOf, giOf, titleOf, versionedAccessionOf, wholeTitleOf } from './identifiers.js';
import {
  byDirections,
  coveredByHit,
  coveredByHsp,
  evaluesOf,
  frameOf,
  framesOf,
  hitIdentityOf,
  percentOfColumns,
  percentOfSequence,
  strandOf,
  taxidsOf,
  totalBits,
  tracebackOf,
  wholePercents,
} from './values.js';

/** How a field's values are typed and printed. Those of an `open` one are whatever `extra` holds. */
export type FieldType = 'text' | 'integer' | 'number' | 'evalue' | 'bits' | 'identity' | 'percent' | 'open';

/** A column that tables can have. */
export interface Field {
  name: string;
  /** Its name in the `# Fields:` line of -outfmt 7. */
  label: string;
  type: FieldType;
  /** Whose value it is. */
  level: Level;
  /** What `blast-tab` has for a value that is not known. Without it, such a value is an error there. */
  absent?: string;
  /** For one of the input's own columns: its place among them. */
  inputColumn?: number;
  /** Its name and values are whole cells of the output, to be written as they are. */
  isPrinted?: boolean;
  /** Its values in some rows. */
  column(rows: Rows): Column;
  /** The same without the rounding of a coverage to whole percents. */
  unrounded?(rows: Rows): Column;
}

interface Source extends Pick<Field, 'level' | 'column' | 'unrounded'> {
  /** The key that has its values in the rows of HSPs. */
  key?: Key;
}

const NOT_AVAILABLE = 'N/A';

function ofKey(key: Key): Source {
  return { level: key.level, key, column: (rows) => rows.column(key) };
}

// These make objects of a scan's records, so the fields that most tables have are keys.

function ofResult(read: (result: Result) => Value): Source {
  return ofKey(valueKey('', 'result', read));
}

function ofQuery(read: (query: Query) => Value): Source {
  return ofResult(({ query }) => read(query));
}

function ofHit(read: (hit: Hit) => Value): Source {
  return ofKey(valueKey('', 'hit', read));
}

/** For what a hit has apart from its HSPs. */
function ofBareHit(read: (hit: Hit) => Value): Source {
  return ofKey(valueKey('', 'subject', read));
}

/** For what follows from the program, the strands and the frames. */
function ofDirections(read: (hsp: Hsp) => Value): Source {
  return ofKey({ ...valueKey('', 'hsp', read), fromColumns: (rows) => byDirections(rows, read) });
}

function ofHsp(read: (hsp: Hsp) => Value): Source {
  return ofKey(valueKey('', 'hsp', read));
}

function ofSubject(read: (subject: Query) => Value): Source {
  return ofBareHit((hit) => read(subjectOf(hit)));
}

function ofAllSubjects(read: (subject: Alias) => Value): Source {
  return ofBareHit((hit) => allSubjectsOf(hit).map(read).join(';') || undefined);
}

function queryTitleOf(query: Query): Value {
  return query.isUntitled && query.description === undefined ? undefined : wholeTitleOf(query);
}

function allTitlesOf(hit: Hit): Value {
  return hit.isUntitled ? undefined : allSubjectsOf(hit).map(titleOf).join('<>') || undefined;
}

function allSubjectsOf(hit: Hit): Alias[] {
  return [subjectOf(hit), ...(hit.aliases ?? [])];
}

function subjectOf({ name, description, statedAccession, rawId }: Hit): Query {
  return { name, description, accession: statedAccession, rawId };
}

function ofScored(ofHsps: Key, ofHits: Key): Source {
  return { level: 'hsp', key: ofHsps, column: (rows) => rows.column(rows.level === 'hsp' ? ofHsps : ofHits) };
}

function ofCoverage(level: 'hit' | 'hsp', side: Side): Source {
  const covered = (rows: Rows): Float64Array => (level === 'hit' ? coveredByHit : coveredByHsp)(rows, side);
  const unrounded = (rows: Rows): Float64Array => percentOfSequence(rows, covered(rows), side);
  return { level, column: (rows) => wholePercents(unrounded(rows)), unrounded };
}

/** For what only a database's taxonomy knows, and so only a table can state. */
const STATED: Source = { level: 'hit', column: ({ length }) => new Array(length).fill(undefined) };

const HIT_TITLE = valueKey('stitle', 'subject', (hit) => (hit.isUntitled ? undefined : titleOf(subjectOf(hit))));

function firstOf(list: string): Source {
  return ofBareHit((hit) => [hit.extra?.[list]].flat().join(';').split(';')[0] || undefined);
}

// biome-ignore format: a table reads best with one field a line
const DEFINITIONS: [name: string, label: string, type: FieldType, source: Source, absent?: string][] = [
  ['qseqid', 'query id', 'text', ofKey(keys.QUERY_NAME)],
  ['qgi', 'query gi', 'integer', ofQuery(giOf)],
  ['qacc', 'query acc.', 'text', ofQuery(accessionOf)],
  ['qaccver', 'query acc.ver', 'text', ofQuery(versionedAccessionOf)],
  ['qlen', 'query length', 'integer', ofKey(keys.QUERY_LENGTH)],
  ['qtitle', 'query title', 'text', ofQuery(queryTitleOf)],
  ['qdescription', 'query description', 'text', ofKey(keys.QUERY_DESCRIPTION), NOT_AVAILABLE],
  ['algorithm', 'algorithm', 'text', ofResult((result) => result.algorithm)],
  ['database', 'database', 'text', ofResult((result) => result.database?.name), NOT_AVAILABLE],
  ['hits', 'hits', 'integer', ofKey(keys.HIT_COUNT)],

  ['sseqid', 'subject id', 'text', ofKey(keys.HIT_NAME)],
  ['sallseqid', 'subject ids', 'text', ofAllSubjects((subject) => subject.name)],
  ['sgi', 'subject gi', 'integer', ofSubject(giOf)],
  ['sallgi', 'subject gis', 'text', ofAllSubjects(giOf)],
  ['sacc', 'subject acc.', 'text', ofSubject(accessionOf)],
  ['saccver', 'subject acc.ver', 'text', ofSubject(versionedAccessionOf)],
  ['sallacc', 'subject accs.', 'text', ofAllSubjects(accessionOf)],
  ['saccession', 'subject accession', 'text', ofBareHit((hit) => hit.accession), NOT_AVAILABLE],
  ['slen', 'subject length', 'integer', ofKey(keys.HIT_LENGTH)],
  ['stitle', 'subject title', 'text', ofKey(HIT_TITLE), NOT_AVAILABLE],
  ['salltitles', 'subject titles', 'text', ofBareHit(allTitlesOf), NOT_AVAILABLE],
  ['sdescription', 'subject description', 'text', ofKey(keys.HIT_DESCRIPTION), NOT_AVAILABLE],
  ['staxid', 'subject tax id', 'integer', ofBareHit((hit) => hit.taxids?.[0]), NOT_AVAILABLE],
  ['staxids', 'subject tax ids', 'text', ofBareHit(taxidsOf), NOT_AVAILABLE],
  ['ssciname', 'subject sci name', 'text', firstOf('sscinames'), NOT_AVAILABLE],
  ['scomname', 'subject com names', 'text', firstOf('scomnames'), NOT_AVAILABLE],
  ['sblastname', 'subject blast name', 'text', firstOf('sblastnames'), NOT_AVAILABLE],
  ['sskingdom', 'subject super kingdom', 'text', firstOf('sskingdoms'), NOT_AVAILABLE],
  ['sscinames', 'subject sci names', 'text', STATED, NOT_AVAILABLE],
  ['scomnames', 'subject com names', 'text', STATED, NOT_AVAILABLE],
  ['sblastnames', 'subject blast names', 'text', STATED, NOT_AVAILABLE],
  ['sskingdoms', 'subject super kingdoms', 'text', STATED, NOT_AVAILABLE],
  ['qcovs', '% query coverage per subject', 'number', ofCoverage('hit', 'query')],
  ['scovs', '% subject coverage', 'number', ofCoverage('hit', 'hit')],
  ['totalbits', 'total bit score', 'bits', { level: 'hit', column: totalBits }],
  ['hitpident', '% identity per subject', 'identity', ofHit(hitIdentityOf)],
  ['qcovus', '% query coverage per uniq subject', 'number', STATED, NOT_AVAILABLE],
  ['iteration', 'iteration', 'integer', ofKey(keys.ITERATION), NOT_AVAILABLE],
  ['hsps', 'hsps', 'integer', ofKey(keys.HSP_COUNT)],

  ['qstart', 'q. start', 'integer', ofKey(keys.SIDES.query.first)],
  ['qend', 'q. end', 'integer', ofKey(keys.SIDES.query.last)],
  ['sstart', 's. start', 'integer', ofKey(keys.SIDES.hit.first)],
  ['send', 's. end', 'integer', ofKey(keys.SIDES.hit.last)],
  ['qseq', 'query seq', 'text', ofKey(keys.SIDES.query.row)],
  ['sseq', 'subject seq', 'text', ofKey(keys.SIDES.hit.row)],
  ['evalue', 'evalue', 'evalue', { level: 'hsp', key: keys.EVALUE, column: evaluesOf }],
  ['pvalue', 'pvalue', 'evalue', ofKey(keys.PVALUE)],
  ['bitscore', 'bit score', 'bits', ofScored(keys.BITS, keys.HIT_BITS)],
  ['score', 'score', 'number', ofScored(keys.SCORE, keys.HIT_SCORE)],
  ['length', 'alignment length', 'integer', ofKey(keys.LENGTH)],
  ['pident', '% identity', 'identity', ofKey(percentOfColumns('percentIdentical', keys.IDENTICAL))],
  ['nident', 'identical', 'integer', ofKey(keys.IDENTICAL)],
  ['mismatch', 'mismatches', 'integer', ofKey(keys.MISMATCHES)],
  ['positive', 'positives', 'integer', ofKey(keys.CONSERVED)],
  ['gapopen', 'gap opens', 'integer', ofKey(keys.GAP_OPENS)],
  ['gaps', 'gaps', 'integer', ofKey(keys.GAPS)],
  ['ppos', '% positives', 'percent', ofKey(percentOfColumns('percentConserved', keys.CONSERVED))],
  ['frames', 'query/sbjct frames', 'text', ofDirections(framesOf)],
  ['qframe', 'query frame', 'integer', ofDirections((hsp) => frameOf(hsp, 'query'))],
  ['sframe', 'sbjct frame', 'integer', ofDirections((hsp) => frameOf(hsp, 'hit'))],
  ['qstrand', 'query strand', 'text', ofDirections((hsp) => strandOf(hsp, 'query')), NOT_AVAILABLE],
  ['sstrand', 'subject strand', 'text', ofDirections((hsp) => strandOf(hsp, 'hit')), NOT_AVAILABLE],
  ['btop', 'BTOP', 'text', ofHsp(tracebackOf)],
  ['cigar', 'CIGAR', 'text', ofHsp((hsp) => hsp.cigar())],
  ['qcovhsp', '% query coverage per hsp', 'number', ofCoverage('hsp', 'query')],
  ['scovhsp', '% subject coverage per hsp', 'number', ofCoverage('hsp', 'hit')],
];

/** The fields that the model stores. A table's value for any other is kept in `extra`, and goes before a derived one. */
export const STORED_FIELDS: ReadonlySet<string> = new Set(
  splitNames(`qseqid qlen qdescription algorithm database sseqid slen saccession sdescription staxids iteration
    qstart qend sstart send evalue pvalue bitscore score length nident positive gaps`),
);

/** The fields whose value depends on all the HSPs of a hit. */
export const OF_WHOLE_HITS: ReadonlySet<string> = new Set(splitNames('qcovs scovs totalbits hitpident hsps'));

/** The fields by name. */
export const FIELDS: ReadonlyMap<string, Field> = new Map(
  DEFINITIONS.map(([name, label, type, source, absent]) => {
    const column = (rows: Rows): Column => columnOf(name, source, rows);
    const exact = source.unrounded && { level: source.level, column: source.unrounded };
    const unrounded = exact && ((rows: Rows): Column => columnOf(name, exact, rows));
    return [name, { name, label, type, level: source.level, absent, column, unrounded }];
  }),
);

const KEYS = new Map(DEFINITIONS.map(([name, , , { key }]) => [FIELDS.get(name), key]));

/** The key that has a field's values in the rows of HSPs, unless `extra` has them. A field that was changed has none. */
export function keyOf(field: Field): Key | undefined {
  return KEYS.get(field);
}

function columnOf(name: string, { level, column }: Source, rows: Rows): Column {
  if (STORED_FIELDS.has(name) && rows.lacksExtra(level, name)) return column(rows);
  if (STORED_FIELDS.has(name)) return orElse(column(rows), () => rows.extra(level, name));
  const stated = rows.extra(level, name);
  const either = stated ? orElse(stated, () => column(rows)) : column(rows);
  return Array.isArray(either) && either.includes('')
    ? either.map((value) => (value === '' ? undefined : value))
    : either;
}

/** BLAST's `std`, with the names whole. */
export const STANDARD_FIELDS: readonly string[] = splitNames(
  'qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore',
);

/** The names in a list with commas or spaces, with `std` spelled out, and without the 6 of `-outfmt '6 std'`. */
export function fieldNames(list: string | readonly string[]): string[] {
  const names = splitNames(
    [list]
      .flat()
      .join(' ')
      .replace(/^\s*(?:6|7|10)(?=\s|$)/, ''),
  );
  return names.flatMap((name) => (name.toLowerCase() === 'std' ? STANDARD_FIELDS : name));
}

function splitNames(list: string): string[] {
  return list.split(/[\s,]+/).filter(Boolean);
}

/** Stands for all the columns of the table that is read. */
export const INPUT_FIELD = 'input';

/** Whether a list of fields has that one. */
export function asksForInput(list: string | readonly string[] = ''): boolean {
  return fieldNames(list).some((name) => name.toLowerCase() === INPUT_FIELD);
}

/** Marks a field as a key of `extra`. */
export const EXTRA_PREFIX = 'extra.';

/** What a column of an input tells of. One that is no field belongs to the HSP. */
export function levelOf(column: string): Level {
  return FIELDS.get(column)?.level ?? 'hsp';
}
