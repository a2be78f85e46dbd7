import type { OptionDefinition } from './definition.js';

const NAMES = ['strict', 'relaxed'];
const LAYOUTS = ['interleaved', 'sequential'];

/** What a reader of alignments may need to be told. */
// biome-ignore format: a table reads best with one option a line
export const ALIGNMENT_INPUT: readonly OptionDefinition[] = [
  { name: 'inputPhylipNames', group: 'input', type: 'string', choices: NAMES, description: 'How names end in a PHYLIP file that reads both ways' },
  { name: 'inputPhylipLayout', group: 'input', type: 'string', choices: LAYOUTS, description: 'Order of rows in a PHYLIP file that reads both ways' },
];

/** The edits, in the order in which they are made. */
// biome-ignore format: a table reads best with one option a line
export const ALIGNMENT_EDITS: readonly OptionDefinition[] = [
  { name: 'rows', group: 'edit', type: 'list', value: 'LIST', description: 'Keep these rows: names, numbers or ranges such as 2-5, with commas' },
  { name: 'slice', group: 'edit', type: 'string', value: 'A-B', description: 'Keep these columns, counted from 1' },
  { name: 'purge', group: 'edit', type: 'number', min: 0, max: 1, value: 'FRACTION', description: 'Drop rows that are more identical than this to an earlier row' },
  { name: 'dropGapColumns', group: 'edit', type: 'boolean', description: 'Drop the columns that are gaps in every row' },
  { name: 'sort', group: 'edit', type: 'boolean', description: 'Sort the rows by name' },
  { name: 'uppercase', group: 'edit', type: 'boolean', description: 'Put the residues in upper case' },
];

/** How alignments are written. */
// biome-ignore format: a table reads best with one option a line
export const ALIGNMENT_LAYOUT: readonly OptionDefinition[] = [
  { name: 'flatNames', group: 'layout', type: 'boolean', description: 'Name alignment rows without /start-end' },
  { name: 'lineWidth', group: 'layout', type: 'integer', min: 0, description: 'Residues per line in alignment formats; 0 does not wrap' },
  { name: 'phylipNames', group: 'layout', type: 'string', choices: NAMES, description: 'PHYLIP names; strict cuts them to ten characters (default: relaxed)' },
  { name: 'phylipLayout', group: 'layout', type: 'string', choices: LAYOUTS, description: 'Order of PHYLIP rows (default: interleaved)' },
  { name: 'alphabet', group: 'layout', type: 'string', choices: ['dna', 'rna', 'protein'], description: 'Kind of residues in alignments (default: as the file says, else by the letters)' },
];
