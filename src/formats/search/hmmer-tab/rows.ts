import type { HitHeader, Query, Side } from '../../../model/search/records.js';
import { readCount, readNumber } from '../../kit/numbers.js';
import { quote } from '../../kit/text.js';
import type { Failing } from '../../reader.js';
import { checkPositions, type Domain } from '../hmmer/domain.js';

/** A row of any of the three tables. The query column is the user's query whichever program wrote it. */
export interface Row {
  query: Query;
  hit: HitHeader;
  /** `--tblout` has none, except nhmmer's. */
  domain?: Domain;
  /** The domain's place in its hit. Only `--domtblout` gives a hit several rows. */
  number?: number;
  /** The sides that the model can be on, if the positions are to lie within the lengths. */
  modelSides?: Side[];
}

/** HMMER refuses longer models, so a longer target is a sequence. nhmmer's table has no other length to go by. */
const LONGEST_MODEL = 100_000;

const COLUMNS: Record<string, string> = {
  w: String.raw`([^ \t]+)`,
  n: String.raw`(\d+)`,
  e: String.raw`(\d[\d.eE+-]*)`,
  f: String.raw`(-?\d+\.\d+)`,
  a: String.raw`(\d\.\d\d)`,
  s: '([-+])',
};

/** A pattern for columns of words, whole numbers, e-values, scores, accuracies and strands, and then free text. */
function rowPattern(columns: string): RegExp {
  const fields = [...columns].map((column) => COLUMNS[column]);
  return new RegExp(String.raw`^${fields.join(String.raw`[ \t]+`)}(?:[ \t]+(.*))?$`, 's');
}

const SEQUENCE_ROW = rowPattern('wwwweffefffnnnnnnn');
const DOMAIN_ROW = rowPattern('wwnwwneffnneeffnnnnnna');
const NUCLEOTIDE_ROW = rowPattern('wwwwnnnnnnnseff');

/** Whether a line is a row of one of the tables. */
export function isRow(line: string): boolean {
  return DOMAIN_ROW.test(line) || SEQUENCE_ROW.test(line) || NUCLEOTIDE_ROW.test(line);
}

/** Whether a line is a row of `--tblout`, which has no domain. */
export function isSequenceRow(line: string): boolean {
  return SEQUENCE_ROW.test(line);
}

/** Reads a row of whichever table its columns fit. No row can fit two. */
export function parseRow(context: Failing, line: string): Row {
  let fields = DOMAIN_ROW.exec(line);
  if (fields) return domainRow(context, fields);
  fields = SEQUENCE_ROW.exec(line);
  if (fields) return sequenceRow(context, fields);
  fields = NUCLEOTIDE_ROW.exec(line);
  if (fields) return nucleotideRow(context, fields);
  return context.fail('MALFORMED', `expected a row of HMMER's --tblout or --domtblout, not ${quote(line)}`);
}

function sequenceRow(context: Failing, fields: RegExpExecArray): Row {
  const [, name = '', accession, queryName = '', queryAccession] = fields;
  const number = (column: number): number => readNumber(context, fields[column], `column ${column}`);
  return {
    query: { name: queryName, accession: stated(queryAccession) },
    hit: {
      name,
      accession: stated(accession),
      description: stated(fields[19]),
      significance: number(5),
      bits: number(6),
      extra: {
        bias: number(7),
        bestEvalue: number(8),
        bestBits: number(9),
        bestBias: number(10),
        exp: number(11),
        reg: number(12),
        clu: number(13),
        ov: number(14),
        env: number(15),
        dom: number(16),
        domains: number(17),
        inc: number(18),
      },
    },
  };
}

function domainRow(context: Failing, fields: RegExpExecArray): Row {
  const [, name = '', accession, , queryName = '', queryAccession] = fields;
  const number = (column: number): number => readNumber(context, fields[column], `column ${column}`);
  const count = (column: number): number => readCount(context, fields[column], `column ${column}`);
  const [length, queryLength, envEnd] = [count(3), count(6), count(21)];
  const domain: Domain = {
    evalue: number(13),
    bits: number(14),
    hmmFrom: count(16),
    hmmTo: count(17),
    aliFrom: count(18),
    aliTo: count(19),
    strand: undefined,
    extra: { bias: number(15), envStart: count(20), envEnd, acc: number(22), cEvalue: number(12) },
    rows: undefined,
  };
  checkPositions(context, domain);
  return {
    query: { name: queryName, accession: stated(queryAccession), length: queryLength },
    hit: {
      name,
      accession: stated(accession),
      description: stated(fields[23]),
      length,
      significance: number(7),
      bits: number(8),
      extra: { bias: number(9), domains: count(11) },
    },
    domain,
    number: count(10),
    modelSides: fittingSides(domain.hmmTo, Math.max(domain.aliTo, envEnd), queryLength, length),
  };
}

function nucleotideRow(context: Failing, fields: RegExpExecArray): Row {
  const [, name = '', accession, queryName = '', queryAccession] = fields;
  const number = (column: number): number => readNumber(context, fields[column], `column ${column}`);
  const count = (column: number): number => readCount(context, fields[column], `column ${column}`);
  const [evalue, bits, bias, length] = [number(13), number(14), number(15), count(11) || undefined];
  const [envStart, envEnd] = [Math.min(count(9), count(10)), Math.max(count(9), count(10))];
  const domain: Domain = {
    evalue,
    bits,
    hmmFrom: count(5),
    hmmTo: count(6),
    aliFrom: count(7),
    aliTo: count(8),
    strand: fields[12] === '-' ? -1 : 1,
    extra: { bias, envStart, envEnd },
    rows: undefined,
  };
  checkPositions(context, domain);
  const description = stated(fields[16]);
  return {
    query: { name: queryName, accession: stated(queryAccession) },
    hit: { name, accession: stated(accession), description, length, significance: evalue, bits, extra: { bias } },
    domain,
    modelSides: length === undefined ? ['query', 'hit'] : fittingSides(domain.hmmTo, envEnd, Infinity, length),
  };
}

function fittingSides(modelEnd: number, sequenceEnd: number, queryLength: number, hitLength: number): Side[] {
  const sides: Side[] = [];
  if (modelEnd <= queryLength && sequenceEnd <= hitLength) sides.push('query');
  if (modelEnd <= hitLength && sequenceEnd <= queryLength && hitLength <= LONGEST_MODEL) sides.push('hit');
  return sides;
}

function stated(field: string | undefined): string | undefined {
  return field === '-' ? undefined : field;
}
