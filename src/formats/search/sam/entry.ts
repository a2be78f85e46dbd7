import type { HspInit, SearchEvent } from '../../../model/search/events.js';
import type { HitHeader, ResultHeader } from '../../../model/search/records.js';
import { isFromDiamond, takeNumber } from '../../kit/mapping/tags.js';
import { readCount } from '../../kit/numbers.js';
import { splitTitle } from '../../kit/text.js';
import type { ReadContext } from '../../reader.js';
import { clipEndGaps } from './end-gaps.js';
import { type Header, lengthIn } from './header.js';
import { diamondHsp, type Mapping, nucleotideHsp } from './hsp.js';
import type { SamRecord } from './record.js';

type Context = ReadContext<SearchEvent>;

/** What a record adds to a search. One that is not mapped has no hit, and one without a CIGAR no HSP. */
export interface Entry {
  result: ResultHeader;
  hit?: HitHeader;
  hsp?: HspInit;
}

const BLAST_PLACEHOLDER = /^(?:Query_|Subject_|BL_ORD_ID:)\d+$/;

/** Reads a record by the ways of the program that wrote it. */
export function entryOf(context: Context, record: SamRecord, header: Header): Entry {
  const { name, length, reference, alignment } = record;
  const { algorithm, algorithmVersion } = header;
  if (reference === undefined) return { result: { algorithm, algorithmVersion, query: { name, length } } };
  if (mayBeOfMmseqs(header) && Object.keys(record.tags).join() === 'AS,NM') {
    const reason = "MMseqs2's SAM does not tell where on the query an alignment lies, and has the strands wrong";
    context.fail('UNSUPPORTED', `${reason}. Ask it for a table, with --format-mode 4`);
  }
  clipEndGaps(record);
  const target = { name: reference, length: lengthIn(header, reference) };
  const mapping = alignment && { ...record, alignment, referenceLength: target.length };
  if (mapping && isFromDiamond(record.tags)) return diamondEntry(context, mapping, reference, header);
  const swapped = header.queriesAreReferences === true;
  const hsp = mapping && nucleotideHsp(context, mapping, swapped);
  if (algorithm === 'BLASTN' && (BLAST_PLACEHOLDER.test(name) || BLAST_PLACEHOLDER.test(reference))) {
    const advice = 'Run blastn with -parse_deflines, on a database made with -parse_seqids';
    context.warn('PLACEHOLDER_NAMES', `BLAST has written numbers in place of the sequences' names. ${advice}`);
  }
  const [query, hit] = swapped ? [target, { name, length }] : [{ name, length }, target];
  return { result: { algorithm, algorithmVersion, query }, hit, hsp };
}

/** Whether only the tags of the records can tell the file from one of MMseqs2. */
export function mayBeOfMmseqs({ startsLikeMmseqs, algorithm }: Header): boolean {
  return startsLikeMmseqs === true && !algorithm;
}

/** The program that DIAMOND's records are from, as far as the header or the user tells. */
export function diamondProgram({ options }: Context, { algorithm }: Header): string | undefined {
  return algorithm?.startsWith('BLAST') ? algorithm : options.program?.toUpperCase();
}

function diamondEntry(context: Context, mapping: Mapping, title: string, header: Header): Entry {
  const algorithm = diamondProgram(context, header);
  if (algorithm !== 'BLASTP' && algorithm !== 'BLASTX') {
    const reason = "without its header, DIAMOND's SAM does not tell whether the queries are DNA";
    context.fail('AMBIGUOUS', `${reason}. Give --program blastp or --program blastx`);
  }
  const lengthAt = (tag: string): number | undefined =>
    tag in mapping.tags ? readCount(context, takeNumber(mapping.tags, tag)?.toString(), `the tag ${tag}`) : undefined;
  const [length, queryLength] = [lengthAt('ZL'), lengthAt('ZQ')];
  const hsp = diamondHsp(context, { ...mapping, referenceLength: length }, algorithm === 'BLASTX');
  const query = { name: mapping.name, length: queryLength };
  const { algorithmVersion } = header;
  return { result: { algorithm, algorithmVersion, query }, hit: { ...splitTitle(title), length }, hsp };
}
