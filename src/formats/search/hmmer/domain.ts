import type { HspInit } from '../../../model/search/events.js';
import type { Extra, HspSideRecord, Side, Strand } from '../../../model/search/records.js';
import type { Failing } from '../../reader.js';
import type { DomainRows } from './rows.js';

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

/** Fails unless the positions count from 1 and ascend, or descend along the minus strand. */
export function checkPositions(context: Failing, { hmmFrom, hmmTo, aliFrom, aliTo, strand }: Domain): void {
  if (isSpan(hmmFrom, hmmTo) && (strand === -1 ? isSpan(aliTo, aliFrom) : isSpan(aliFrom, aliTo))) return;
  context.fail('MALFORMED', `a domain has impossible positions: ${hmmFrom}-${hmmTo} and ${aliFrom}-${aliTo}`);
}

function isSpan(start: number, end: number): boolean {
  return start >= 1 && start <= end && Number.isSafeInteger(end);
}

/** Gives a domain its rows. It fails unless they hold as many residues as the positions say. */
export function attachRows(context: Failing, domain: Domain, rows: DomainRows): void {
  const columns = rows.model.length;
  if (rows.sequence.length !== columns) context.fail('MALFORMED', 'the rows of an alignment differ in length');
  checkResidues(context, columns - rows.modelGaps, domain.hmmFrom, domain.hmmTo);
  checkResidues(context, columns - rows.sequenceGaps, domain.aliFrom, domain.aliTo);
  domain.rows = rows;
}

function checkResidues(context: Failing, residues: number, from: number, to: number): void {
  if (residues !== Math.abs(to - from) + 1)
    context.fail('MALFORMED', `an aligned row has ${residues} residues, which does not fit ${from}-${to}`);
}

/** A domain as an HSP. `modelSide` tells whether the model was the query or the hit. */
export function domainHsp(domain: Domain, modelSide: Side): HspInit {
  const { aliFrom, aliTo, rows } = domain;
  const strand = domain.strand ?? (rows?.showsBases ? 1 : 0);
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
    length: rows?.model.length,
    identical: rows?.identical,
    conserved: rows && rows.identical + (strand === 0 ? rows.similar : 0),
    gaps: rows && rows.modelGaps + rows.sequenceGaps,
    query: modelSide === 'query' ? model : sequence,
    hit: modelSide === 'query' ? sequence : model,
    midline: rows?.midline,
    extra: domain.extra,
  };
}
