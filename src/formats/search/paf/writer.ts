import { ConversionError } from '../../../model/errors.js';
import { formatCigar } from '../../../model/search/cigar.js';
import type { Hsp } from '../../../model/search/hsp.js';
import { spanLength } from '../../../model/search/spans.js';
import {
  type Feature,
  featureSerializer,
  known,
  lengthOfSequence,
  type Placement,
  plainName,
  scoreTags,
  totalOf,
} from '../../kit/features/feature.js';
import { mappingQuality } from '../../kit/features/mapping-quality.js';
import { forwardOperations } from '../../kit/features/operations.js';
import type { SearchSerializer, Writer } from '../../writer.js';

/** Writes PAF: a line for each HSP or spliced alignment. The sequence that it lies on is PAF's target. */
export const pafWriter: Writer<SearchSerializer> = {
  takes: ['on'],
  isStateless: () => true,
  serializer: (context) => featureSerializer(context, (feature) => context.out.text(lineOf(feature))),
};

function lineOf(feature: Feature): string {
  const { on, other, reversed } = feature;
  // PAF has no third strand, so two proteins are on the same one.
  let line = `${placeOf(known(other))}\t${reversed ? '-' : '+'}\t${placeOf(on)}`;
  line += `\t${countOf(feature, 'identical')}\t${countOf(feature, 'length')}\t${mappingQuality(feature)}`;
  line += scoreTags(feature);
  const operations = forwardOperations(feature);
  return operations ? `${line}\tcg:Z:${formatCigar(operations)}\n` : `${line}\n`;
}

function placeOf(placement: Placement): string {
  const { start, end } = placement;
  return `${plainName(placement, 'PAF')}\t${lengthOfSequence(placement, 'PAF')}\t${start - 1}\t${end}`;
}

/** PAF counts bases, so a column of a translated alignment is three. */
function countOf(feature: Feature, count: 'identical' | 'length'): number {
  const total = totalOf(feature, count);
  if (total !== undefined) return hasCodons(feature.hsps[0]) ? 3 * total : total;
  const what = count === 'identical' ? 'number of identical letters (nident)' : 'alignment length';
  const reason = `PAF needs the ${what}, which the input lacks for ${feature.other.name} on ${feature.on.name}`;
  throw new ConversionError('MISSING_VALUE', `${reason}. Use a report with alignments, or bed or gff3`);
}

function hasCodons(hsp: Hsp): boolean {
  if (hsp.isTranslated('query') || hsp.isTranslated('hit')) return true;
  // A table of BLAST's may not name its program, but only a translated side can be longer than the alignment.
  const isBareTable = hsp.algorithm === undefined && hsp.evalue !== undefined && hsp.blocks === undefined;
  return (
    isBareTable && Math.max(spanLength(hsp.range('query')), spanLength(hsp.range('hit'))) > (hsp.length ?? Infinity)
  );
}
