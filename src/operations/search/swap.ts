// Turns a search round, so that each hit becomes a query.

import { addOperation, type Operation, parseCigar, piecesOf } from '../../model/search/cigar.js';
import type { Block, Extra, HitRecord, HspRecord, Query, Span } from '../../model/search/records.js';
import type { ResultPart } from './join.js';

function inBothWays(pairs: string): ReadonlyMap<string | undefined, string> {
  const split = pairs.split(/\s+/).map((pair) => pair.split(':') as [string, string]);
  return new Map([...split, ...split.map(([a, b]): [string, string] => [b, a])]);
}

/** The program that would have searched the other way. Its name tells which side is translated, or the model. */
const PROGRAMS = inBothWays(`BLASTX:TBLASTN RPSTBLASTN:PSITBLASTN FASTX:TFASTX FASTY:TFASTY HMMSEARCH:HMMSCAN
  NHMMER:NHMMSCAN CMSEARCH:CMSCAN`);

/** The keys of `extra` that tell the same of the two sides. */
const TWINS =
  inBothWays(`qseq:sseq qseq_gapped:sseq_gapped full_qseq:full_sseq qframe:sframe qstrand:sstrand qgaps:sgaps
  qgaplen:sgaplen qcovhsp:scovhsp qcovs:scovs qcov:tcov qNumInsert:tNumInsert qBaseInsert:tBaseInsert qSeqs:tSeqs`);

/** A value that holds only for the search as it was run gets this before its name, and loses it if swapped back. */
const AS_RUN = 'swapped.';
const ONE_WAY = /^(?:MD|cs|SA|ts|tp|flag|mapq|qcovus|hitpident|aln_code|coverage|pattern(?:From|To))$/;
/** What a table says of a subject alone. */
const OF_SUBJECT = /^s(?:title|gi|acc|all|tax|sci|com|blastname|skingdom)/;

/** A result for each subject, with the query as its hit. Hits of one name that the report keeps apart stay apart. */
export function swapped(result: ResultPart): ResultPart[] {
  const { algorithm, algorithmVersion, query, hits, parameters, rounds, incomplete, areRows } = result;
  const turned = algorithm === 'HMMPFAM' ? 'HMMSEARCH' : (PROGRAMS.get(algorithm) ?? algorithm);
  const header = { algorithm: turned, algorithmVersion, parameters, rounds, incomplete, areRows };
  const results: ResultPart[] = [];
  const latest = new Map<string, ResultPart>();
  for (const hit of hits) {
    const { name, description, accession, length, rawId, isUntitled } = hit;
    let part = latest.get(name);
    // A subject of another length is another sequence, which the joining of results warns of.
    if (!part || (length !== undefined && length !== part.query.length)) {
      part = {
        type: 'result',
        ...header,
        query: { name, description, accession, length, rawId, isUntitled },
        hits: [],
      };
      latest.set(name, part);
      results.push(part);
    }
    part.hits.push(swappedHit(hit, query));
  }
  return results;
}

function swappedHit({ significance, bits, score, iteration, extra, hsps }: HitRecord, query: Query): HitRecord {
  const ofPair = extra && Object.fromEntries(Object.entries(extra).filter(([key]) => !OF_SUBJECT.test(key)));
  return { ...query, significance, bits, score, iteration, extra: swappedExtra(ofPair), hsps: hsps.map(swappedHsp) };
}

function swappedHsp(hsp: HspRecord): HspRecord {
  const extra = swappedExtra(hsp.extra);
  let blocks = hsp.blocks;
  const operations = typeof hsp.extra?.cigar === 'string' ? parseCigar(hsp.extra.cigar) : undefined;
  if (extra && operations) {
    // A CIGAR has introns only on the hit. Those of the query are insertions in it, and lie between blocks.
    const asRun = hsp.extra?.[`${AS_RUN}cigar`];
    extra.cigar = asRun ?? swappedCigar(operations);
    if (operations.some(({ code }) => code === 'N') && hsp.query.start && hsp.hit.start) {
      extra[`${AS_RUN}cigar`] = hsp.extra?.cigar as string;
      blocks ??= piecesOf(operations, hsp as Record<'query' | 'hit', Span>, 'IDN');
    }
  }
  const swappedBlocks = blocks?.map(({ query, hit }): Block => ({ query: hit, hit: query }));
  return { ...hsp, query: hsp.hit, hit: hsp.query, blocks: swappedBlocks, extra };
}

function swappedCigar(operations: readonly Operation[]): string {
  const turned: Operation[] = [];
  for (const { code, length } of operations) addOperation(turned, { I: 'D', D: 'I', N: 'I' }[code] ?? code, length);
  return turned.map(({ code, length }) => length + code).join('');
}

function swappedExtra(extra: Extra | undefined): Extra | undefined {
  const entries = Object.entries(extra ?? {}).map(([key, value]) => {
    if (key.startsWith(AS_RUN)) return [key.slice(AS_RUN.length), value];
    if (key === 'btop') return [key, String(value).replace(/(\D)(\D)/g, '$2$1')];
    if (key === 'frames') return [key, String(value).split('/').reverse().join('/')];
    return [ONE_WAY.test(key) ? AS_RUN + key : (TWINS.get(key) ?? key), value];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
