import type { ConvertOptions } from './types.js';

/** The stage that an option belongs to. */
export type OptionGroup = 'input' | 'filter' | 'edit' | 'layout' | 'output' | 'run';

/** One option of a conversion. The library's checks, the flags, the query parameters and the docs come from these. */
export interface OptionDefinition {
  name: keyof ConvertOptions;
  group: OptionGroup;
  /** A `list` is text with separators or an array; `sizes` is a map of names to lengths. */
  type: 'boolean' | 'number' | 'integer' | 'string' | 'list' | 'sizes';
  description: string;
  /** What help calls the value. */
  value?: string;
  choices?: readonly string[];
  min?: number;
  max?: number;
  /** A boolean that is on by default, so that its flag begins with `--no-`. */
  negated?: boolean;
  /** It concerns this machine's files or resources, so a request to the service cannot set it. */
  local?: boolean;
}

/** What it takes to parse an option, also one that is not a conversion's. */
export type OptionShape = Omit<OptionDefinition, 'name' | 'group'> & { name: string };

const NAMES = ['strict', 'relaxed'];
const LAYOUTS = ['interleaved', 'sequential'];

// biome-ignore format: a table reads best with one option a line
export const OPTIONS: readonly OptionDefinition[] = [
  { name: 'from', group: 'input', type: 'string', value: 'FORMAT', description: 'Input format (default: told from the content)' },
  { name: 'inputFields', group: 'input', type: 'list', value: 'LIST', description: 'Columns of a table without a header, as given to BLAST, DIAMOND or MMseqs2' },
  { name: 'program', group: 'input', type: 'string', value: 'NAME', description: 'Program that wrote a table which does not say, such as blastx or hmmscan' },
  { name: 'sizes', group: 'input', type: 'sizes', value: 'FILE', local: true, description: "Names and lengths, a pair a line, for formats that print none, such as AXT and exonerate" },
  { name: 'inputPhylipNames', group: 'input', type: 'string', choices: NAMES, description: 'How names end in a PHYLIP file that reads both ways' },
  { name: 'inputPhylipLayout', group: 'input', type: 'string', choices: LAYOUTS, description: 'Order of rows in a PHYLIP file that reads both ways' },
  { name: 'lenient', group: 'input', type: 'boolean', description: 'Keep what is whole in a damaged input, and warn' },
  { name: 'strict', group: 'input', type: 'boolean', description: 'Make warnings errors' },

  { name: 'maxEvalue', group: 'filter', type: 'number', min: 0, value: 'E', description: 'Drop HSPs with a larger e-value' },
  { name: 'minBits', group: 'filter', type: 'number', value: 'BITS', description: 'Drop HSPs with a lower bit score' },
  { name: 'minIdentity', group: 'filter', type: 'number', min: 0, max: 100, value: 'PERCENT', description: 'Drop HSPs that are less identical' },
  { name: 'minLength', group: 'filter', type: 'integer', min: 0, description: 'Drop HSPs with fewer columns' },
  { name: 'maxSignificance', group: 'filter', type: 'number', min: 0, value: 'E', description: 'Drop hits with a larger P-value or e-value' },
  { name: 'minScore', group: 'filter', type: 'number', value: 'SCORE', description: 'Drop hits with a lower raw score' },
  { name: 'minCoverage', group: 'filter', type: 'number', min: 0, max: 100, value: 'PERCENT', description: 'Drop hits that cover less of the query, overlaps counted once' },
  { name: 'best', group: 'filter', type: 'boolean', description: 'Keep the best hit of each query, by score' },
  { name: 'top', group: 'filter', type: 'integer', min: 1, description: 'Keep the N best hits of each query, by score' },
  { name: 'minQueryLength', group: 'filter', type: 'integer', min: 0, description: 'Drop shorter queries' },
  { name: 'checkAllHits', group: 'filter', type: 'boolean', negated: true, description: "Drop the rest of a query's hits after the first that fails a hit filter" },
  { name: 'inclusionThreshold', group: 'filter', type: 'number', min: 0, value: 'E', description: 'E-value up to which an iterated search took hits into its model' },

  { name: 'rows', group: 'edit', type: 'list', value: 'LIST', description: 'Keep these rows: names, numbers or ranges such as 2-5, with commas' },
  { name: 'slice', group: 'edit', type: 'string', value: 'A-B', description: 'Keep these columns, counted from 1' },
  { name: 'purge', group: 'edit', type: 'number', min: 0, max: 1, value: 'FRACTION', description: 'Drop rows that are more identical than this to an earlier row' },
  { name: 'dropGapColumns', group: 'edit', type: 'boolean', description: 'Drop the columns that are gaps in every row' },
  { name: 'sort', group: 'edit', type: 'boolean', description: 'Sort the rows by name' },
  { name: 'uppercase', group: 'edit', type: 'boolean', description: 'Put the residues in upper case' },

  { name: 'to', group: 'output', type: 'string', value: 'FORMAT', description: "Output format (default: the output's suffix, else tsv or fasta)" },
  { name: 'gzip', group: 'output', type: 'boolean', description: 'Compress the output (default: if its name ends in .gz)' },
  { name: 'append', group: 'output', type: 'boolean', local: true, description: 'Add to the output file, without repeating its header' },
  { name: 'flush', group: 'output', type: 'boolean', local: true, description: 'Write to the output file as records come, not only on success' },

  { name: 'fields', group: 'layout', type: 'list', value: 'LIST', description: "Columns of a table, by BLAST's names, such as 'std qlen stitle'" },
  { name: 'header', group: 'layout', type: 'boolean', negated: true, description: 'Leave out the header row of tsv and csv' },
  { name: 'level', group: 'layout', type: 'string', choices: ['hsp', 'hit', 'result'], description: 'What a row of a table stands for (default: hsp)' },
  { name: 'comments', group: 'layout', type: 'boolean', description: 'Give blast-tab the comment lines of -outfmt 7' },
  { name: 'on', group: 'layout', type: 'string', choices: ['hit', 'query'], description: 'The sequence that gff3, bed and paf place features on (default: hit)' },
  { name: 'flatNames', group: 'layout', type: 'boolean', description: 'Name alignment rows without /start-end' },
  { name: 'lineWidth', group: 'layout', type: 'integer', min: 0, description: 'Residues per line in alignment formats; 0 does not wrap' },
  { name: 'phylipNames', group: 'layout', type: 'string', choices: NAMES, description: 'PHYLIP names; strict cuts them to ten characters (default: relaxed)' },
  { name: 'phylipLayout', group: 'layout', type: 'string', choices: LAYOUTS, description: 'Order of PHYLIP rows (default: interleaved)' },
  { name: 'alphabet', group: 'layout', type: 'string', choices: ['dna', 'rna', 'protein'], description: 'Kind of residues in alignments (default: as the file says, else by the letters)' },

  { name: 'threads', group: 'run', type: 'integer', min: 1, max: 256, local: true, description: 'Threads that parse a large input (default: the cores, up to 8)' },
  { name: 'shard', group: 'run', type: 'string', value: 'K/N', local: true, description: 'Read only the K-th of N shares of a file, K from 1' },
  { name: 'maxLineLength', group: 'run', type: 'integer', min: 1, value: 'BYTES', local: true, description: 'Longest line (default: 500 MB, or a quarter of the heap if that is less)' },
  { name: 'maxRecordSize', group: 'run', type: 'integer', min: 1, value: 'BYTES', local: true, description: 'Largest record held in memory (default: half of the heap)' },
  { name: 'maxInputSize', group: 'run', type: 'integer', min: 1, value: 'BYTES', local: true, description: 'Largest input once decompressed (default: no limit)' },
  { name: 'maxDepth', group: 'run', type: 'integer', min: 1, local: true, description: 'Deepest nesting in XML, JSON and NEXUS comments (default: 100)' },
];

/** An option's flag, such as `--max-evalue`. Messages name options so, for the library and the service too. */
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
