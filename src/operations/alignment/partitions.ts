import type { Partition } from './concatenation.js';

/** A gene's name with only the characters that all tree programs take. */
export function partitionName(name: string): string {
  return name.replace(/\W/g, '_');
}

/** The lines of a partition file: a NEXUS block of sets if its name says so, else RAxML's, which IQ-TREE reads too. */
export function partitionLines(partitions: readonly Partition[], path: string): string[] {
  if (/\.(?:nex|nexus|nxs)$/i.test(path)) {
    const sets = partitions.map(({ name, start, end }) => `  charset ${name} = ${start}-${end};`);
    return ['#NEXUS', 'begin sets;', ...sets, 'end;'];
  }
  // RAxML has no word for proteins as such: it wants a model.
  return partitions.map(
    ({ name, alphabet, start, end }) => `${alphabet === 'protein' ? 'LG' : 'DNA'}, ${name} = ${start}-${end}`,
  );
}
