import { spellRange } from '../../model/alignment/column-sets.js';
import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import type { Partition } from './concatenation.js';

/** The forms of a partition file. IQ-TREE reads the first two. */
export const PARTITION_FORMATS = ['raxml', 'nexus', 'mrbayes'] as const;

/** One of `PARTITION_FORMATS`. */
export type PartitionFormat = (typeof PARTITION_FORMATS)[number];

/** RAxML has no word for proteins as such: it wants a model. */
const RAXML_MODELS: Record<string, string> = { dna: 'DNA', rna: 'DNA', nucleotide: 'DNA', protein: 'LG' };

/** A gene's name with only the characters that all tree programs take. One of only digits would be a column's number. */
export function partitionName(name: string): string {
  return name.replace(/\W/g, '_').replace(/^\d+$/, 'gene_$&');
}

/** The form that the name of a partition file asks for. */
export function partitionFormatOf(path: string): PartitionFormat {
  return /\.(?:nex|nexus|nxs)$/i.test(path) ? 'nexus' : 'raxml';
}

/** The lines of the partition file of a joined alignment. */
export function partitionLines(
  partitions: readonly Partition[],
  joined: SimpleAlign,
  format: PartitionFormat,
): string[] {
  if (format === 'raxml') {
    return partitions.map((part) => `${modelOf(part, joined)}, ${part.name} = ${spell(part, ', ')}`);
  }
  const sets = partitions.map((part) => `  charset ${part.name} = ${spell(part, ' ')};`);
  if (format === 'nexus') return ['#NEXUS', 'begin sets;', ...sets, 'end;'];
  const division = `  partition genes = ${partitions.length}: ${partitions.map(({ name }) => name).join(', ')};`;
  return ['#NEXUS', 'begin mrbayes;', ...sets, division, '  set partition = genes;', 'end;'];
}

function spell({ ranges }: Partition, separator: string): string {
  return ranges.map(spellRange).join(separator);
}

function modelOf({ datatype, ranges }: Partition, { sequences }: SimpleAlign): string {
  if (Object.hasOwn(RAXML_MODELS, datatype)) return RAXML_MODELS[datatype] as string;
  const isBinary = ranges.every(({ start, end }) =>
    sequences.every(({ sequence }) => /^[01?-]*$/.test(sequence.slice(start - 1, end))),
  );
  return isBinary ? 'BIN' : 'MULTI';
}
