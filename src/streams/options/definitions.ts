import { ALIGNMENT_EDITS, ALIGNMENT_INPUT, ALIGNMENT_LAYOUT } from './alignment-definitions.js';
import type { OptionDefinition, OptionGroup, OptionShape } from './definition.js';
import { namesIn, sizesIn } from './file-values.js';

// biome-ignore format: a table reads best with one option a line
export const OPTIONS: readonly OptionDefinition[] = [
  { name: 'from', group: 'input', type: 'string', value: 'FORMAT', description: 'Input format (default: recognised from the content)' },
  { name: 'inputFields', group: 'input', type: 'list', value: 'LIST', description: 'Columns of a table, in place of any header, as given to BLAST, DIAMOND or MMseqs2' },
  { name: 'program', group: 'input', type: 'string', value: 'NAME', description: 'Program that wrote a table which does not say, such as blastx or hmmscan' },
  { name: 'sizes', group: 'input', type: 'map', fromFile: sizesIn, holds: Number.isInteger, value: 'FILE', local: true, description: 'Sequence lengths for tables and other formats that lack them: FASTA, a .fai, or names and lengths' },
  ...ALIGNMENT_INPUT,
  { name: 'lenient', group: 'input', type: 'boolean', description: 'Keep what is whole in a damaged input, and warn' },
  { name: 'strict', group: 'input', type: 'boolean', description: 'Treat warnings as errors, except those that only give advice' },

  { name: 'round', group: 'filter', type: 'integer', min: 1, word: 'last', value: 'N|last', description: 'Keep one round of an iterated search' },
  { name: 'group', group: 'filter', type: 'boolean', description: 'Bring the rows of each query together, also from several inputs' },
  { name: 'swap', group: 'filter', type: 'boolean', description: 'Exchange query and hit; includes --group' },
  { name: 'query', group: 'filter', type: 'list', fromFile: namesIn, value: 'LIST', description: 'Keep these queries: names with commas, or @FILE with one on each line' },
  { name: 'maxEvalue', group: 'filter', type: 'number', min: 0, value: 'E', description: 'Drop HSPs with a larger e-value' },
  { name: 'minBits', group: 'filter', type: 'number', value: 'BITS', description: 'Drop HSPs with a lower bit score' },
  { name: 'minIdentity', group: 'filter', type: 'number', min: 0, max: 100, value: 'PERCENT', description: 'Drop HSPs that are less identical' },
  { name: 'minLength', group: 'filter', type: 'integer', min: 0, description: 'Drop HSPs with a shorter alignment' },
  { name: 'where', group: 'filter', type: 'string', value: 'EXPR', description: `Keep the HSPs for which it is true, such as "qseqid != sseqid and pident > 40"` },
  { name: 'maxOverlap', group: 'filter', type: 'number', min: 0, max: 100, value: 'PERCENT', description: 'Drop an HSP if a better one overlaps more than this share of it on the query' },
  { name: 'maxSignificance', group: 'filter', type: 'number', min: 0, value: 'E', description: 'Drop hits with a larger P-value or e-value' },
  { name: 'minScore', group: 'filter', type: 'number', value: 'SCORE', description: 'Drop hits with a lower raw score' },
  { name: 'minCoverage', group: 'filter', type: 'number', min: 0, max: 100, value: 'PERCENT', description: 'Drop hits that cover less of the query, overlaps counted once' },
  { name: 'minHitCoverage', group: 'filter', type: 'number', min: 0, max: 100, value: 'PERCENT', description: "Drop hits that cover less of the hit's own sequence" },
  { name: 'best', group: 'filter', type: 'boolean', description: 'Keep the best hit of each query, by score' },
  { name: 'top', group: 'filter', type: 'integer', min: 1, description: 'Keep the N best hits of each query, by score' },
  { name: 'ties', group: 'filter', type: 'boolean', description: 'With --best or --top, also keep the hits that score the same as the last' },
  { name: 'minQueryLength', group: 'filter', type: 'integer', min: 0, description: 'Drop shorter queries' },
  { name: 'checkAllHits', group: 'filter', type: 'boolean', negated: true, description: "Drop the rest of a query's hits after the first that fails a hit filter" },
  { name: 'inclusionThreshold', group: 'filter', type: 'number', min: 0, value: 'E', description: 'E-value up to which an iterated search took hits into its model' },

  { name: 'stack', group: 'edit', type: 'boolean', description: "Make one alignment of each query and all its HSPs, in place of a pair for each HSP" },
  ...ALIGNMENT_EDITS,

  { name: 'to', group: 'output', type: 'string', value: 'FORMAT', description: "Output format (default: the output's suffix, else tsv or fasta)" },
  { name: 'split', group: 'output', type: 'string', value: 'DIR', local: true, description: 'Write a file for each query or alignment into this folder' },
  { name: 'gzip', group: 'output', type: 'boolean', description: 'Compress the output (default: if its name ends in .gz)' },
  { name: 'append', group: 'output', type: 'boolean', local: true, description: 'Add to the output file, without repeating its header' },
  { name: 'flush', group: 'output', type: 'boolean', local: true, description: 'Write to the output file as records come, not only on success' },

  { name: 'fields', group: 'layout', type: 'list', value: 'LIST', description: "Columns of a table, by BLAST's names, such as 'std qlen stitle', or 'input' for the input table's own" },
  { name: 'header', group: 'layout', type: 'boolean', negated: true, description: 'Leave out the header row of tsv and csv' },
  { name: 'level', group: 'layout', type: 'string', choices: ['hsp', 'hit', 'result'], description: 'What a row of a table stands for (default: hsp, and hit for HMMER --tblout)' },
  { name: 'comments', group: 'layout', type: 'boolean', description: 'Give blast-tab the comment lines of -outfmt 7' },
  { name: 'on', group: 'layout', type: 'string', choices: ['hit', 'query'], description: 'The sequence that gff3, bed and paf place features on (default: hit)' },
  ...ALIGNMENT_LAYOUT,

  { name: 'threads', group: 'run', type: 'integer', min: 1, max: 256, local: true, description: 'Threads that parse a large input (default: the cores, up to 8)' },
  { name: 'shard', group: 'run', type: 'string', value: 'K/N', local: true, description: 'Read only the K-th of N shares of a file, K from 1' },
  { name: 'tempDir', group: 'run', type: 'string', value: 'DIR', local: true, description: 'Folder for what does not fit in memory, as under --group (default: $TMPDIR or /tmp)' },
  { name: 'maxLineLength', group: 'run', type: 'integer', min: 1, value: 'BYTES', local: true, description: 'Longest line (default: 500 MB, or a quarter of the heap if that is less)' },
  { name: 'maxRecordSize', group: 'run', type: 'integer', min: 1, value: 'BYTES', local: true, description: 'Largest record held in memory (default: half of the heap)' },
  { name: 'maxInputSize', group: 'run', type: 'integer', min: 1, value: 'BYTES', local: true, description: 'Largest input once decompressed (default: no limit)' },
  { name: 'maxDepth', group: 'run', type: 'integer', min: 1, local: true, description: 'Deepest nesting in XML, JSON and NEXUS comments (default: 100)' },
];

/** An option's flag, such as `--max-evalue`. Messages name options so, for the library too. */
export function flagOf({ name, negated }: Pick<OptionShape, 'name' | 'negated'>): string {
  return `--${negated ? 'no-' : ''}${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The definitions of a group's options that are in use: given, and not at a boolean's default. */
export function optionsInUse(options: object, group: OptionGroup): OptionDefinition[] {
  return OPTIONS.filter((option) => {
    const value = (options as Record<string, unknown>)[option.name];
    return option.group === group && value !== undefined && value !== Boolean(option.negated);
  });
}
