import { ONLY_AMINO_ACIDS } from '../../../model/alignment/symbols.js';
import { ConversionError } from '../../../model/errors.js';
import { formatCigar, lengthOf, type Operation } from '../../../model/search/cigar.js';
import type { AlignedRows } from '../../../model/search/events.js';
import type { Side } from '../../../model/search/records.js';
import { type Feature, known, lengthOfSequence, scoreTags, totalOf } from '../../kit/features/feature.js';
import { mappingQuality } from '../../kit/features/mapping-quality.js';
import { forwardOperations } from '../../kit/features/operations.js';
import { turned } from '../../kit/mapping/gapped.js';
import { quote } from '../../kit/text.js';
import { FLAG } from './flags.js';
import { describeMismatches } from './mismatches.js';

const READ_NAME = /^[!-?A-~][!-~]{0,253}$/;
const REFERENCE_NAME = /^(?![*=])[!-~]+$/;
/** SAM has the IUPAC codes of DNA, so RNA's U is a T, and a masked letter an N. */
const NO_BASE = /[^-ACGTMRWSYKVHDBN]/g;

/** The line of a query without hits. */
export function unmappedLine(name: string): string {
  return `${fitting(name, READ_NAME)}\t${FLAG.unmapped}\t*\t0\t0\t*\t*\t0\t0\t*\t*\n`;
}

/** The line of a feature. A report does not show the rest of the query, so that is hard-clipped. */
export function mappedLine(feature: Feature, flag: number): string {
  const { on, other, reversed } = feature;
  checkNucleotides(feature);
  const operations = forwardOperations(feature) ?? failOnGaps(feature);
  const clips = [known(other).start - 1, lengthOfSequence(other, 'SAM') - other.end];
  const [before, after] = (reversed ? clips.reverse() : clips).map((clip) => (clip > 0 ? `${clip}H` : ''));
  const rows = rowsOf(feature, operations);
  const columns = [
    fitting(other.name, READ_NAME),
    flag | (reversed ? FLAG.reversed : 0),
    fitting(on.name, REFERENCE_NAME),
    on.start,
    mappingQuality(feature),
    before + formatCigar(operations) + after,
    '*\t0\t0',
    rows.query?.replaceAll('-', '') ?? '*',
    '*',
  ];
  return `${columns.join('\t')}${differenceTags(feature, operations, rows)}${scoreTags(feature)}\n`;
}

/** Throws the error for a search that SAM cannot hold. */
export function failOnProteins(algorithm: string | undefined): never {
  const search = algorithm ? `this ${algorithm.toLowerCase()} search` : 'this search';
  const reason = `SAM holds only alignments of DNA with DNA, and ${search} aligns amino acids`;
  throw new ConversionError('UNWRITABLE', `${reason}. Use gff3 or bed for a genome browser`);
}

function checkNucleotides({ algorithm, hsps }: Feature): void {
  for (const hsp of hsps) {
    const isProtein = (side: Side): boolean =>
      hsp[side].strand === 0 || hsp.isTranslated(side) || ONLY_AMINO_ACIDS.test(hsp[side].sequence ?? '');
    if (isProtein('query') || isProtein('hit')) failOnProteins(algorithm);
    const isBareTable = algorithm === undefined && hsp.evalue !== undefined && hsp.extra?.mapq === undefined;
    if (isBareTable && hsp.query.sequence === undefined) {
      const reason = 'SAM holds only alignments of DNA with DNA, and the table does not tell what it aligns';
      throw new ConversionError('MISSING_VALUE', `${reason}. If it is from blastn, give --program blastn`);
    }
  }
}

function failOnGaps({ on, other }: Feature): never {
  const reason = `SAM needs the places of the gaps, which the input does not show for ${other.name} on ${on.name}`;
  const advice = 'Use a report with alignments, a table with qseq and sseq or btop, or minimap2 -c';
  throw new ConversionError('MISSING_VALUE', `${reason}. ${advice}`);
}

function fitting(name: string, pattern: RegExp): string {
  if (pattern.test(name)) return name;
  throw new ConversionError('UNWRITABLE', `SAM does not allow the name ${quote(name)}. Use gff3`);
}

/** The rows that the input shows whole, forward along the hit and without introns. */
function rowsOf({ hsps }: Feature, operations: readonly Operation[]): AlignedRows {
  const exons = hsps
    .toSorted((a, b) => a.range('hit').start - b.range('hit').start)
    .map(({ query, hit }) => {
      const rows = { query: asBases(query.sequence), hit: asBases(hit.sequence) };
      return hit.strand === -1 ? turned(rows) : rows;
    });
  const joined = (side: Side): string | undefined => {
    const row = exons.map((exon) => exon[side] ?? '').join('');
    return row.length === lengthOf(operations, 'MID') ? row : undefined;
  };
  return { query: joined('query'), hit: joined('hit') };
}

function asBases(row: string | undefined): string | undefined {
  return row?.toUpperCase().replace(NO_BASE, (letter) => (letter === 'U' ? 'T' : 'N'));
}

function differenceTags(feature: Feature, operations: readonly Operation[], { query, hit }: AlignedRows): string {
  if (query !== undefined && hit !== undefined) {
    const { distance, md } = describeMismatches(query, hit);
    return `\tNM:i:${distance}\tMD:Z:${md}`;
  }
  const identical = totalOf(feature, 'identical');
  return identical === undefined ? '' : `\tNM:i:${lengthOf(operations, 'MID') - identical}`;
}
