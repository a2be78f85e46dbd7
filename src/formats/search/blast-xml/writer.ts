import type { Hit } from '../../../model/search/hit.js';
import { Result } from '../../../model/search/result.js';
import type { SearchSerializer, WriteContext, Writer } from '../../writer.js';
import { checkAgainstHeader, tellsNoProgram, writeHeader } from './write-header.js';
import { writeHit } from './write-hit.js';
import { idAndDefinition, Markup } from './write-values.js';

export const writer: Writer<SearchSerializer> = {
  takes: [],
  mediaType: 'application/xml',
  singleDocument: true,
  serializer,
};

/** It takes whole results, since a text report tells after the hits what the XML has before them. */
function serializer(context: WriteContext): SearchSerializer {
  const xml = new Markup(context);
  let header: Result | undefined;
  let queries = 0;
  /** Results that cannot be written until one tells the header its program. */
  const waiting: Result[] = [];
  return {
    result(result) {
      waiting.push(result);
      if (header) checkAgainstHeader(xml, header, result);
      else if (tellsNoProgram(result)) return;
      else writeHeader(xml, result);
      header ??= new Result(result);
      for (const ready of waiting.splice(0)) writeResult(xml, ready, ++queries);
    },
    end() {
      if (!header) writeHeader(xml, waiting[0]);
      xml.line('</BlastOutput_iterations>\n</BlastOutput>');
    },
  };
}

function writeResult(xml: Markup, result: Result, number: number): void {
  const rounds = result.iterations;
  if (rounds.length === 0) writeSearch(xml, result, result.hits, number, true);
  for (const round of rounds) writeSearch(xml, result, round.hits, round.number, round === rounds.at(-1));
}

function writeSearch(xml: Markup, result: Result, hits: Hit[], number: number, isLast: boolean): void {
  const [id, definition] = idAndDefinition(result.query);
  const aligned = hits.filter((hit) => hit.hsps.length > 0 || hit.length !== undefined);
  if (aligned.length < hits.length) {
    xml.warn('HITS_LEFT_OUT', 'hits that have only a one-line description are left out: blast-xml needs their length');
  }
  xml.line('<Iteration>');
  xml.value('  ', 'Iteration_iter-num', number);
  xml.value('  ', 'Iteration_query-ID', id);
  xml.value('  ', 'Iteration_query-def', definition);
  xml.value('  ', 'Iteration_query-len', result.query.length);
  xml.line('<Iteration_hits>');
  for (const [index, hit] of aligned.entries()) writeHit(xml, hit, index + 1, result);
  xml.line('</Iteration_hits>');
  writeStatistics(xml, result);
  if (isLast) xml.value('  ', 'Iteration_message', messageOf(result, hits));
  xml.line('</Iteration>');
}

/** The DTD wants all or none. BLAST itself writes 0 for one that it did not work out. */
function writeStatistics(xml: Markup, { database, statistics }: Result): void {
  const values = Object.entries({
    'db-num': database?.entries,
    'db-len': database?.letters,
    'hsp-len': statistics.hspLength,
    'eff-space': statistics.effectiveSpace,
    kappa: statistics.kappa,
    lambda: statistics.lambda,
    entropy: statistics.entropy,
  });
  if (!values.some(([, value]) => typeof value === 'number')) return;
  xml.line('  <Iteration_stat>\n    <Statistics>');
  for (const [name, value] of values) xml.value('      ', `Statistics_${name}`, typeof value === 'number' ? value : 0);
  xml.line('    </Statistics>\n  </Iteration_stat>');
}

function messageOf({ message, converged }: Result, hits: Hit[]): string | undefined {
  return message ?? (converged ? 'CONVERGED' : hits.length === 0 ? 'No hits found' : undefined);
}
