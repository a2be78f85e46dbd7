import type { HspInit } from '../../../model/search/events.js';
import { countGaps, countIdentical } from '../../../model/search/pairwise.js';
import type { Extra, HspSideRecord, Side, Strand } from '../../../model/search/records.js';
import type { ReadContext } from '../../reader.js';

/** A match of a model to a sequence, in HMMER's own terms. On the minus strand the sequence's positions descend. */
export interface Domain {
  evalue: number;
  bits: number;
  hmmFrom: number;
  hmmTo: number;
  aliFrom: number;
  aliTo: number;
  /** The sequence's strand, which only nhmmer and nhmmscan have. */
  strand: Strand | undefined;
  extra: Extra;
  rows: DomainRows | undefined;
}

/** The rows of a domain's alignment as they are printed, joined. */
export interface DomainRows {
  model: string;
  midline: string;
  sequence: string;
}

type Failing = Pick<ReadContext<never>, 'fail'>;

const SPACE = 32;
const BASES = /^[acgtunx-]+$/i;
const EACH_BASE = [/a/i, /c/i, /g/i, /[tu]/i];

/** Fails unless the positions count from 1 and ascend, or descend along the minus strand. */
export function checkPositions(context: Failing, { hmmFrom, hmmTo, aliFrom, aliTo, strand }: Domain): void {
  if (isSpan(hmmFrom, hmmTo) && (strand === -1 ? isSpan(aliTo, aliFrom) : isSpan(aliFrom, aliTo))) return;
  context.fail('MALFORMED', `a domain has impossible positions: ${hmmFrom}-${hmmTo} and ${aliFrom}-${aliTo}`);
}

function isSpan(start: number, end: number): boolean {
  return start >= 1 && start <= end && Number.isSafeInteger(end);
}

/** Gives a domain its rows, with `-` for all gaps. It fails unless they hold as many residues as the positions say. */
export function attachRows(context: Failing, domain: Domain, { model, midline, sequence }: DomainRows): void {
  const rows = { model: model.replaceAll('.', '-'), midline, sequence };
  if (model.length !== sequence.length) context.fail('MALFORMED', 'the rows of an alignment differ in length');
  checkRow(context, rows.model, domain.hmmFrom, domain.hmmTo);
  checkRow(context, sequence, domain.aliFrom, domain.aliTo);
  domain.rows = rows;
}

function checkRow(context: Failing, row: string, from: number, to: number): void {
  const residues = row.length - countGaps(row);
  if (residues !== Math.abs(to - from) + 1)
    context.fail('MALFORMED', `an aligned row has ${residues} residues, which does not fit ${from}-${to}`);
}

/** A domain as an HSP. `modelSide` tells whether the model was the query or the hit. */
export function domainHsp(domain: Domain, modelSide: Side): HspInit {
  const { aliFrom, aliTo, rows } = domain;
  const strand = domain.strand ?? (rows && showsBases(rows) ? 1 : 0);
  const model: HspSideRecord = {
    start: domain.hmmFrom,
    end: domain.hmmTo,
    strand: strand === 0 ? 0 : 1,
    sequence: rows?.model,
  };
  const sequence: HspSideRecord = {
    start: Math.min(aliFrom, aliTo),
    end: Math.max(aliFrom, aliTo),
    strand,
    sequence: rows?.sequence,
  };
  return {
    evalue: domain.evalue,
    bits: domain.bits,
    conserved: rows && (strand === 0 ? countMarks(rows.midline) : countIdentical(rows.model, rows.sequence)),
    query: modelSide === 'query' ? model : sequence,
    hit: modelSide === 'query' ? sequence : model,
    midline: rows?.midline,
    extra: domain.extra,
  };
}

/** hmmsearch and hmmscan take DNA too without saying so. A protein's run of G, A or T lacks one of the four. */
function showsBases({ model, sequence }: DomainRows): boolean {
  return BASES.test(model) && EACH_BASE.every((base) => base.test(model)) && !/[EFILPQ]/i.test(sequence);
}

function countMarks(midline: string): number {
  let marks = 0;
  for (let column = 0; column < midline.length; column++) if (midline.charCodeAt(column) !== SPACE) marks++;
  return marks;
}
