import { readCount } from '../../kit/numbers.js';
import { copyOf } from '../../kit/text.js';
import type { Failing } from '../../reader.js';

/** What the header of a SAM file tells. */
export interface Header {
  algorithm?: string;
  algorithmVersion?: string;
  /** Without the `SR` of `-outfmt '17 SR'`, BLAST makes its queries the references and its hits the reads. */
  queriesAreReferences?: boolean;
  /** The first line is the one that MMseqs2 writes. */
  startsLikeMmseqs?: boolean;
  /** By `SN:` and the name, so that no name is taken for a property that every object has. */
  lengths: Record<string, number>;
}

/** A line of the header. `@mm` is DIAMOND's own, and names its mode. */
export const HEADER_LINE = /^@(?:HD|SQ|RG|PG|CO|mm)(?:\t|$)/;

const BLAST_SAM = / -outfmt ['"]?17\b/;
const SUBJECTS_AS_REFERENCES = / -outfmt ['"]?17(?: +SQ)? +SR\b/;

/** The length that the header gives for a reference. */
export function lengthIn({ lengths }: Header, name: string): number | undefined {
  return lengths[`SN:${name}`];
}

/** Adds what a line of the header tells. */
export function readHeaderLine(context: Failing, line: string, header: Header): void {
  const [type, ...fields] = line.split('\t');
  const field = (tag: string): string | undefined => fields.find((text) => text.startsWith(`${tag}:`))?.slice(3);
  if (type === '@SQ') {
    const name = field('SN') ?? context.fail('MALFORMED', 'the @SQ line has no name (SN)');
    header.lengths[copyOf(`SN:${name}`)] = readCount(context, field('LN'), `the length (LN) of ${name}`);
  } else if (type === '@HD') header.startsLikeMmseqs = line === '@HD\tVN:1.4\tSO:queryname';
  else if (type === '@mm') header.algorithm = fields[0]?.toUpperCase();
  else if (type === '@PG' && header.algorithm === undefined) {
    // The first program aligned the reads. Any later one, such as samtools, only handled the file.
    const command = field('CL') ?? '';
    header.algorithm = (field('PN') ?? field('ID'))?.toUpperCase();
    header.algorithmVersion = field('VN');
    header.queriesAreReferences = BLAST_SAM.test(command) && !SUBJECTS_AS_REFERENCES.test(command);
  }
}
