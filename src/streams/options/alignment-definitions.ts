import type { OptionDefinition } from './definition.js';
import { namesIn } from './file-values.js';
import { newNamesIn } from './new-names.js';

const NAMES = ['strict', 'relaxed'];
const LAYOUTS = ['interleaved', 'sequential'];

/** What a reader of alignments may need to be told. */
// biome-ignore format: a table reads best with one option a line
export const ALIGNMENT_INPUT: readonly OptionDefinition[] = [
  { name: 'inputPhylipNames', group: 'input', type: 'string', choices: NAMES, description: 'Whether names take ten columns or end at a space, if a PHYLIP file does not show it' },
  { name: 'inputPhylipLayout', group: 'input', type: 'string', choices: LAYOUTS, description: 'Order of the rows, if a PHYLIP file does not show it' },
];

/** The edits, in the order in which they are made. */
// biome-ignore format: a table reads best with one option a line
export const ALIGNMENT_EDITS: readonly OptionDefinition[] = [
  { name: 'alignments', group: 'edit', type: 'list', fromFile: namesIn, value: 'LIST', description: 'Keep these alignments: ids, accessions or numbers, with commas, or @FILE' },
  { name: 'region', group: 'edit', type: 'string', value: 'NAME:A-B', description: 'Keep the columns in which row NAME has its residues A to B; drop alignments without them' },
  { name: 'rows', group: 'edit', type: 'list', fromFile: namesIn, value: 'LIST', description: 'Keep these rows: names, numbers or ranges such as 2-5, with commas, or @FILE' },
  { name: 'dropRows', group: 'edit', type: 'list', fromFile: namesIn, value: 'LIST', description: 'Drop these rows' },
  { name: 'slice', group: 'edit', type: 'string', value: 'A-B', description: 'Keep these columns, counted from 1' },
  { name: 'matchColumns', group: 'edit', type: 'string', choices: ['rf', 'first'], description: 'How to tell match columns from insertions (default: the RF line, else letter case)' },
  { name: 'dropInsertions', group: 'edit', type: 'boolean', description: 'Keep only the match columns' },
  { name: 'maxRowGaps', group: 'edit', type: 'number', min: 0, max: 100, value: 'PERCENT', description: 'Drop the rows with a larger share of gaps' },
  { name: 'purge', group: 'edit', type: 'number', min: 0, max: 1, value: 'FRACTION', description: 'Drop rows that are more identical than this to an earlier row' },
  { name: 'maxGaps', group: 'edit', type: 'number', min: 0, max: 100, value: 'PERCENT', description: 'Drop the columns with a larger share of gaps' },
  { name: 'dropGapColumns', group: 'edit', type: 'boolean', description: 'Drop the columns that are gaps in every row' },
  { name: 'uppercase', group: 'edit', type: 'boolean', description: 'Put the residues in upper case' },
  { name: 'gapChar', group: 'edit', type: 'string', value: 'C', description: 'Write every gap as this character' },
  { name: 'species', group: 'edit', type: 'boolean', description: 'Cut names at their first dot, so that hg38.chr1 becomes hg38' },
  { name: 'rename', group: 'edit', type: 'map', fromFile: newNamesIn, value: 'FILE', local: true, description: 'Rename rows by a file with an old and a new name on each line' },
  { name: 'safeNames', group: 'edit', type: 'boolean', description: 'In names, replace all but letters, digits, dots and dashes by _, and keep the names distinct' },
  { name: 'sort', group: 'edit', type: 'boolean', description: 'Sort the rows by name' },
];

/** How alignments are written. */
// biome-ignore format: a table reads best with one option a line
export const ALIGNMENT_LAYOUT: readonly OptionDefinition[] = [
  { name: 'flatNames', group: 'layout', type: 'boolean', description: 'Name alignment rows without /start-end' },
  { name: 'nameMap', group: 'layout', type: 'string', value: 'FILE', local: true, description: 'Write the old and the new name of each renamed row to this file' },
  { name: 'lineWidth', group: 'layout', type: 'integer', min: 0, description: 'Residues per line in alignment formats; 0 does not wrap' },
  { name: 'phylipNames', group: 'layout', type: 'string', choices: NAMES, description: 'PHYLIP names; strict cuts them to ten characters (default: relaxed)' },
  { name: 'phylipLayout', group: 'layout', type: 'string', choices: LAYOUTS, description: 'Order of PHYLIP rows (default: each on one line, or interleaved if they are very long)' },
  { name: 'alphabet', group: 'layout', type: 'string', choices: ['dna', 'rna', 'protein'], description: 'Kind of residues in alignments (default: as the file says, else by the letters)' },
];
