import type { Hsp } from '../../../model/search/hsp.js';
import type { Span } from '../../../model/search/records.js';
import {
  type Feature,
  featureSerializer,
  innerParts,
  lackOf,
  partsOf,
  strandOf,
  totalOf,
} from '../../kit/features/feature.js';
import { operationsOf } from '../../kit/features/operations.js';
import type { SearchSerializer, Writer } from '../../writer.js';
import { escapeAttribute, escapeColumn, escapeSeqid, escapeTarget } from './escape.js';

type Attributes = Record<string, string | number | undefined>;

/** GFF3 has forward and reverse frameshifts, and no introns within a part. */
const GAP_CODES: Record<string, string> = { '\\': 'F', '/': 'R', N: 'D' };

/** Writes GFF3: a match for each HSP, or one with parts for a spliced alignment. */
export const gff3Writer: Writer<SearchSerializer> = {
  takes: ['on'],
  // IDs are numbered through the file, so appended ones would clash.
  singleDocument: true,
  serializer(context): SearchSerializer {
    let count = 0;
    return {
      begin: () => context.out.text('##gff-version 3\n'),
      ...featureSerializer(context, (feature) => {
        const lack = lackOf(feature.other);
        if (lack !== undefined) context.warn('NO_TARGET', `Target and Gap are left out where ${lack}`);
        context.out.text(linesOf(feature, `match${++count}`));
      }),
    };
  },
};

function linesOf(feature: Feature, id: string): string {
  const { on, other, hsps, evalue, bits, score } = feature;
  const hasParts = feature.spliced || innerParts(hsps[0]) !== undefined;
  const type = typeOf(feature);
  const match = lineOf(feature, type, on, evalue ?? bits ?? score, {
    ID: id,
    Name: escapeAttribute(other.name) || undefined,
    Target: targetOf(feature, other),
    Gap: hasParts ? undefined : gapOf(feature, hsps[0], type),
    Note: other.description ? escapeAttribute(other.description) : undefined,
    evalue,
    bits,
    score,
    identity: hsps.length === 1 ? percent(hsps[0].fracIdentical()) : overallIdentity(feature),
  });
  return hasParts ? `${match}${partLines(feature, id)}###\n` : match;
}

function partLines(feature: Feature, id: string): string {
  const lines = partsOf(feature).map((part, index) =>
    lineOf(feature, 'match_part', part[feature.on.side], undefined, {
      ID: `${id}.${index + 1}`,
      Parent: id,
      Target: targetOf(feature, part[feature.other.side]),
      Gap: part.hsp && gapOf(feature, part.hsp, 'match_part'),
      identity: percent(part.hsp?.fracIdentical()),
    }),
  );
  return lines.join('');
}

function lineOf(feature: Feature, type: string, span: Span, score: number | undefined, attributes: Attributes): string {
  const source = escapeColumn(feature.algorithm || '.');
  const pairs: string[] = [];
  for (const key in attributes) if (attributes[key] !== undefined) pairs.push(`${key}=${attributes[key]}`);
  const place = `${span.start}\t${span.end}\t${score ?? '.'}\t${strandOf(feature)}`;
  return `${escapeSeqid(feature.on.name)}\t${source}\t${type}\t${place}\t.\t${pairs.join(';')}\n`;
}

/** The Sequence Ontology's term. Readers take a `protein_match` to lie on DNA, with three bases to a column. */
function typeOf({ hsps: [first], on, other }: Feature): string {
  return first.isTranslated(on.side) && !first.isTranslated(other.side) ? 'protein_match' : 'match';
}

function targetOf({ other }: Feature, { start, end }: Span): string | undefined {
  return lackOf(other) === undefined ? `${escapeTarget(other.name)} ${start} ${end}` : undefined;
}

/** The operations run forward along the target, as in the cigar lines of exonerate that they come from. */
function gapOf({ on, other }: Feature, hsp: Hsp, type: string): string | undefined {
  if (lackOf(other) !== undefined) return undefined;
  // GFF3 lets a column be three bases only on the sequence that a `protein_match` lies on. Elsewhere it is one letter
  // of both sequences, which no count can be where only one of them is translated.
  const [onCodons, otherCodons] = [hsp.isTranslated(on.side), hsp.isTranslated(other.side)];
  if (onCodons !== otherCodons && type !== 'protein_match') return undefined;
  const step = onCodons && otherCodons ? 3 : 1;
  const operations = operationsOf(hsp, on.side, other.side);
  return operations?.map(({ code, length }) => `${GAP_CODES[code] ?? code}${length * step}`).join(' ');
}

function overallIdentity(feature: Feature): number | undefined {
  const [identical, length] = [totalOf(feature, 'identical'), totalOf(feature, 'length')];
  return identical === undefined || !length ? undefined : percent(identical / length);
}

function percent(fraction: number | undefined): number | undefined {
  return fraction === undefined ? undefined : Math.round(fraction * 10000) / 100;
}
