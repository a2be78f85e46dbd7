import type { Hit } from '../../../model/search/hit.js';
import type { Hsp } from '../../../model/search/hsp.js';
import type { Alias, Extra, Query } from '../../../model/search/records.js';
import type { Result } from '../../../model/search/result.js';
import { accessionOf, giOf, titleOf, versionedAccessionOf, wholeTitleOf } from './identifiers.js';
import type { Level, Row } from './rows.js';
import {
  evalueOf,
  firstPosition,
  frameOf,
  framesOf,
  hitCoverage,
  hspCoverage,
  lastPosition,
  percentIdentical,
  percentOfColumns,
  strandOf,
  taxidsOf,
  tracebackOf,
} from './values.js';

/** What a cell holds. Nothing stands for a value that the input does not give. */
export type Value = Extra[string] | undefined;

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
  value(row: Row): Value;
}

type Source = Pick<Field, 'level' | 'value'>;

const NOT_AVAILABLE = 'N/A';

function ofResult(read: (result: Result) => Value): Source {
  return { level: 'result', value: ({ result }) => read(result) };
}

function ofQuery(read: (query: Query) => Value): Source {
  return ofResult(({ query }) => read(query));
}

function ofHit(read: (hit: Hit, query: Query) => Value): Source {
  return { level: 'hit', value: ({ hit, result }) => hit && read(hit, result.query) };
}

function ofHsp(read: (hsp: Hsp, query: Query) => Value): Source {
  return { level: 'hsp', value: ({ hsp, result }) => hsp && read(hsp, result.query) };
}

function ofSubject(read: (subject: Query) => Value): Source {
  return ofHit((hit) => read(subjectOf(hit)));
}

function ofAllSubjects(read: (subject: Alias) => Value, separator: string): Source {
  return ofHit((hit) => [subjectOf(hit), ...(hit.aliases ?? [])].map(read).join(separator) || undefined);
}

function subjectOf({ name, description, statedAccession, rawId }: Hit): Query {
  return { name, description, accession: statedAccession, rawId };
}

function ofScored(key: 'bits' | 'score'): Source {
  return { level: 'hsp', value: ({ level, hit, hsp }) => (level === 'hsp' ? hsp : hit)?.[key] };
}

/** For what only a database's taxonomy knows, and so only a table can state. */
const STATED: Source = { level: 'hit', value: () => undefined };

function firstOf(list: string): Source {
  return ofHit((hit) => [hit.extra?.[list]].flat().join(';').split(';')[0] || undefined);
}

// biome-ignore format: a table reads best with one field a line
const DEFINITIONS: [name: string, label: string, type: FieldType, source: Source, absent?: string][] = [
  ['qseqid', 'query id', 'text', ofQuery((query) => query.name || undefined)],
  ['qgi', 'query gi', 'integer', ofQuery(giOf)],
  ['qacc', 'query acc.', 'text', ofQuery(accessionOf)],
  ['qaccver', 'query acc.ver', 'text', ofQuery(versionedAccessionOf)],
  ['qlen', 'query length', 'integer', ofQuery((query) => query.length)],
  ['qtitle', 'query title', 'text', ofQuery(wholeTitleOf)],
  ['qdescription', 'query description', 'text', ofQuery((query) => query.description), NOT_AVAILABLE],
  ['algorithm', 'algorithm', 'text', ofResult((result) => result.algorithm)],
  ['database', 'database', 'text', ofResult((result) => result.database?.name), NOT_AVAILABLE],
  ['hits', 'hits', 'integer', { level: 'result', value: (row) => row.hits }],

  ['sseqid', 'subject id', 'text', ofHit((hit) => hit.name || undefined)],
  ['sallseqid', 'subject ids', 'text', ofAllSubjects((subject) => subject.name, ';')],
  ['sgi', 'subject gi', 'integer', ofSubject(giOf)],
  ['sallgi', 'subject gis', 'text', ofAllSubjects(giOf, ';')],
  ['sacc', 'subject acc.', 'text', ofSubject(accessionOf)],
  ['saccver', 'subject acc.ver', 'text', ofSubject(versionedAccessionOf)],
  ['sallacc', 'subject accs.', 'text', ofAllSubjects(accessionOf, ';')],
  ['saccession', 'subject accession', 'text', ofHit((hit) => hit.accession), NOT_AVAILABLE],
  ['slen', 'subject length', 'integer', ofHit((hit) => hit.length)],
  ['stitle', 'subject title', 'text', ofSubject(titleOf), NOT_AVAILABLE],
  ['salltitles', 'subject titles', 'text', ofAllSubjects(titleOf, '<>'), NOT_AVAILABLE],
  ['sdescription', 'subject description', 'text', ofHit((hit) => hit.description), NOT_AVAILABLE],
  ['staxid', 'subject tax id', 'integer', ofHit((hit) => hit.taxids?.[0]), NOT_AVAILABLE],
  ['staxids', 'subject tax ids', 'text', ofHit(taxidsOf), NOT_AVAILABLE],
  ['ssciname', 'subject sci name', 'text', firstOf('sscinames'), NOT_AVAILABLE],
  ['scomname', 'subject com names', 'text', firstOf('scomnames'), NOT_AVAILABLE],
  ['sblastname', 'subject blast name', 'text', firstOf('sblastnames'), NOT_AVAILABLE],
  ['sskingdom', 'subject super kingdom', 'text', firstOf('sskingdoms'), NOT_AVAILABLE],
  ['sscinames', 'subject sci names', 'text', STATED, NOT_AVAILABLE],
  ['scomnames', 'subject com names', 'text', STATED, NOT_AVAILABLE],
  ['sblastnames', 'subject blast names', 'text', STATED, NOT_AVAILABLE],
  ['sskingdoms', 'subject super kingdoms', 'text', STATED, NOT_AVAILABLE],
  ['qcovs', '% query coverage per subject', 'number', ofHit(hitCoverage)],
  ['qcovus', '% query coverage per uniq subject', 'number', STATED, NOT_AVAILABLE],
  ['iteration', 'iteration', 'integer', ofHit((hit) => hit.iteration), NOT_AVAILABLE],
  ['hsps', 'hsps', 'integer', ofHit((hit) => hit.hsps.length)],

  ['qstart', 'q. start', 'integer', ofHsp((hsp) => firstPosition(hsp.query))],
  ['qend', 'q. end', 'integer', ofHsp((hsp) => lastPosition(hsp.query))],
  ['sstart', 's. start', 'integer', ofHsp((hsp) => firstPosition(hsp.hit))],
  ['send', 's. end', 'integer', ofHsp((hsp) => lastPosition(hsp.hit))],
  ['qseq', 'query seq', 'text', ofHsp((hsp) => hsp.query.sequence)],
  ['sseq', 'subject seq', 'text', ofHsp((hsp) => hsp.hit.sequence)],
  ['evalue', 'evalue', 'evalue', { level: 'hsp', value: evalueOf }],
  ['pvalue', 'pvalue', 'evalue', ofHsp((hsp) => hsp.pvalue)],
  ['bitscore', 'bit score', 'bits', ofScored('bits')],
  ['score', 'score', 'number', ofScored('score')],
  ['length', 'alignment length', 'integer', ofHsp((hsp) => hsp.length)],
  ['pident', '% identity', 'identity', ofHsp(percentIdentical)],
  ['nident', 'identical', 'integer', ofHsp((hsp) => hsp.identical)],
  ['mismatch', 'mismatches', 'integer', ofHsp((hsp) => hsp.mismatches())],
  ['positive', 'positives', 'integer', ofHsp((hsp) => hsp.conserved)],
  ['gapopen', 'gap opens', 'integer', ofHsp((hsp) => hsp.gapOpens())],
  ['gaps', 'gaps', 'integer', ofHsp((hsp) => hsp.gaps)],
  ['ppos', '% positives', 'percent', ofHsp((hsp) => percentOfColumns(hsp.conserved, hsp))],
  ['frames', 'query/sbjct frames', 'text', ofHsp(framesOf)],
  ['qframe', 'query frame', 'integer', ofHsp((hsp) => frameOf(hsp, 'query'))],
  ['sframe', 'sbjct frame', 'integer', ofHsp((hsp) => frameOf(hsp, 'hit'))],
  ['qstrand', 'query strand', 'text', ofHsp((hsp) => strandOf(hsp, 'query')), NOT_AVAILABLE],
  ['sstrand', 'subject strand', 'text', ofHsp((hsp) => strandOf(hsp, 'hit')), NOT_AVAILABLE],
  ['btop', 'BTOP', 'text', ofHsp(tracebackOf)],
  ['cigar', 'CIGAR', 'text', ofHsp((hsp) => hsp.cigar())],
  ['qcovhsp', '% query coverage per hsp', 'number', ofHsp(hspCoverage)],
];

/** The fields that the model stores. A table's value for any other is kept in `extra`, and goes before a derived one. */
export const STORED_FIELDS: ReadonlySet<string> = new Set(
  splitNames(`qseqid qlen qdescription algorithm database sseqid slen saccession sdescription staxids iteration
    qstart qend sstart send evalue pvalue bitscore score length nident positive gaps`),
);

/** The fields by name. */
export const FIELDS: ReadonlyMap<string, Field> = new Map(
  DEFINITIONS.map(([name, label, type, { level, value }, absent]) => {
    const stated = (row: Row): Value => row[level]?.extra?.[name];
    const either = STORED_FIELDS.has(name)
      ? (row: Row): Value => value(row) ?? stated(row)
      : (row: Row): Value => unlessEmpty(stated(row) ?? value(row));
    return [name, { name, label, type, level, absent, value: either }];
  }),
);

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

function unlessEmpty(value: Value): Value {
  return value === '' ? undefined : value;
}

function splitNames(list: string): string[] {
  return list.split(/[\s,]+/).filter(Boolean);
}
