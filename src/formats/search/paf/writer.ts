import { ConversionError } from '../../../model/errors.js';
import type { Hsp } from '../../../model/search/hsp.js';
import type { Span } from '../../../model/search/records.js';
import {
  type Feature,
  featureSerializer,
  known,
  type Placement,
  plainName,
  totalOf,
} from '../../kit/features/feature.js';
import { type Operation, operationsOf } from '../../kit/features/operations.js';
import type { SearchSerializer, Writer } from '../../writer.js';

const UNKNOWN_QUALITY = 255;

/** Writes PAF: a line for each HSP or spliced alignment. The sequence that it lies on is PAF's target. */
export const pafWriter: Writer<SearchSerializer> = {
  takes: ['on'],
  isStateless: () => true,
  serializer: (context) => featureSerializer(context, (feature) => context.out.text(lineOf(feature))),
};

function lineOf(feature: Feature): string {
  const { on, other, reversed, score, bits, evalue } = feature;
  // PAF has no third strand, so two proteins are on the same one.
  let line = `${placeOf(known(other))}\t${reversed ? '-' : '+'}\t${placeOf(on)}`;
  line += `\t${countOf(feature, 'identical')}\t${countOf(feature, 'length')}\t${UNKNOWN_QUALITY}`;
  if (Number.isInteger(score)) line += `\tAS:i:${score}`;
  if (bits !== undefined) line += `\tbs:f:${bits}`;
  if (evalue !== undefined) line += `\tev:f:${evalue}`;
  const cigar = cigarOf(feature);
  return cigar ? `${line}\tcg:Z:${cigar}\n` : `${line}\n`;
}

function placeOf(placement: Placement): string {
  const { side, name, length, start, end } = placement;
  if (length === undefined) {
    const way = `In a table, ask for ${side === 'query' ? 'qlen' : 'slen'}; where the program prints none, give --sizes`;
    throw new ConversionError(
      'MISSING_VALUE',
      `PAF needs the length of the ${side} ${name}. ${way}; or use bed or gff3`,
    );
  }
  return `${plainName(placement, 'PAF')}\t${length}\t${start - 1}\t${end}`;
}

function countOf(feature: Feature, count: 'identical' | 'length'): number {
  const total = totalOf(feature, count);
  if (total !== undefined) return total;
  const what = count === 'identical' ? 'number of identical letters (nident)' : 'alignment length';
  const reason = `PAF needs the ${what}, which the input lacks for ${feature.other.name} on ${feature.on.name}`;
  throw new ConversionError('MISSING_VALUE', `${reason}. Use a report with alignments, or bed or gff3`);
}

/** As in SAM, it runs forward along the target and counts letters, so a translated alignment has none. */
function cigarOf({ hsps, on, other, reversed }: Feature): string | undefined {
  let cigar = '';
  let previous: Hsp | undefined;
  for (const hsp of hsps.toSorted((a, b) => a.range(on.side).start - b.range(on.side).start)) {
    if (hsp.isTranslated('query') || hsp.isTranslated('hit')) return undefined;
    const operations = operationsOf(hsp, on.side, on.side);
    if (!operations) return undefined;
    if (previous) {
      const [before, after] = reversed ? [hsp, previous] : [previous, hsp];
      operations.unshift(
        { code: 'I', length: distance(before.range(other.side), after.range(other.side)) },
        { code: 'N', length: distance(previous.range(on.side), hsp.range(on.side)) },
      );
    }
    if (operations.some(({ length }) => length < 0)) return undefined;
    cigar += operations.map(spell).join('');
    previous = hsp;
  }
  return cigar;
}

function distance(before: Span, after: Span): number {
  return after.start - before.end - 1;
}

function spell({ code, length }: Operation): string {
  return length === 0 ? '' : `${length}${code}`;
}
