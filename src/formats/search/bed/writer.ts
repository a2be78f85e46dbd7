import { ConversionError } from '../../../model/errors.js';
import { mergeSpans, spanLength } from '../../../model/search/spans.js';
import { type Feature, featureSerializer, partsOf, plainName, strandOf } from '../../kit/features/feature.js';
import { quote } from '../../kit/text.js';
import type { SearchSerializer, Writer } from '../../writer.js';

const MAX_SCORE = 1000;
/** What readers of BED take for a comment or a setting at the start of a line. */
const HEADER_START = /^(?:#|(?:track|browser)(?: |$))/;

/** Writes BED12: a line for each HSP or spliced alignment. */
export const bedWriter: Writer<SearchSerializer> = {
  takes: ['on'],
  isStateless: () => true,
  serializer: (context) => featureSerializer(context, (feature) => context.out.text(lineOf(feature))),
};

function lineOf(feature: Feature): string {
  const { on, other } = feature;
  if (HEADER_START.test(on.name)) {
    throw new ConversionError('UNWRITABLE', `in BED, a line that starts with ${quote(on.name)} is a header. Use gff3`);
  }
  // BED's blocks must not overlap, and BLAT's sometimes do.
  const blocks = mergeSpans(partsOf(feature).map((part) => part[on.side]));
  const range = `${on.start - 1}\t${on.end}`;
  const sizes = blocks.map(spanLength).join(',');
  const starts = blocks.map(({ start }) => start - on.start).join(',');
  const label = `${plainName(other, 'BED') || '.'}\t${scoreOf(feature)}\t${strandOf(feature)}`;
  return `${plainName(on, 'BED')}\t${range}\t${label}\t${range}\t0\t${blocks.length}\t${sizes}\t${starts}\n`;
}

/** BED takes whole numbers up to 1000, and 0 where there is no score. */
function scoreOf({ bits, score }: Feature): number {
  return Math.max(0, Math.min(MAX_SCORE, Math.round(bits ?? score ?? 0)));
}
