import { columnsIn, spellRange } from '../../../model/alignment/column-sets.js';
import { datatypesOf } from '../../../model/alignment/datatypes.js';
import type { ColumnSet } from '../../../model/alignment/records.js';
import { GAPS, MISSING } from '../../../model/alignment/symbols.js';
import { ConversionError } from '../../../model/errors.js';
import { adviseOnRows, adviseOnSymbols, replaceOrDrop } from '../../kit/alignment/write/advice.js';
import { writeBlocks } from '../../kit/alignment/write/blocks.js';
import { longestName, oneLine, writeLine } from '../../kit/alignment/write/layout.js';
import { replaceSymbols } from '../../kit/alignment/write/respell.js';
import type { Sheet } from '../../kit/alignment/write/target.js';
import { writerFor } from '../../kit/alignment/write/writer.js';
import { quote } from '../../kit/text.js';
import type { Output } from '../../output.js';
import type { WriteContext } from '../../writer.js';

/** Some programs take these for commands wherever they stand. */
const KEYWORD = /^(?:begin|end|endblock|matrix)$/i;
/** The standard counts a dash as punctuation, but MrBayes takes it only without quotes, and the others either way. */
const PLAIN_WORD = /^[\w.|][\w.|-]*$/;
const NOT_IN_MRBAYES_NAMES = /[^\w.-]/;
const NOT_IN_MRBAYES_ROWS = new Map([
  ['protein', 'BZJUO*bzjuo'],
  ['dna', 'X*x'],
  ['rna', 'X*x'],
]);
const PUNCTUATION = ';\'"[](){}';

/** Writes a DATA block for each alignment, and a SETS block for its charsets. */
export const writer = writerFor({
  title: 'NEXUS',
  holds: { columnSets: true },
  names: { unique: true, ignoresCase: true, quoted: true },
  gap: '-',
  forbiddenSymbols: PUNCTUATION,
  lineWidth: 60,
  header: '#NEXUS\n',
  write(sheet, context) {
    const { alignment, rows, width, lineWidth, gap } = sheet;
    const { out } = context;
    const missing = missingOf(sheet);
    const datatype = datatypeOf(sheet, missing, context.options.alphabet);
    replaceSymbols(rows, MISSING, missing);
    const lines = rows.map((row) => ({ ...row, name: asWord(row.name) }));
    advise(sheet, datatype, context);
    writeLine(out, '\nbegin data;');
    writeLine(out, `dimensions ntax=${rows.length} nchar=${width};`);
    writeLine(
      out,
      `format ${lineWidth < width ? 'interleave ' : ''}datatype=${datatype} missing=${missing} gap=${gap};`,
    );
    writeLine(out, 'matrix');
    writeBlocks(out, sheet, lines, longestName(lines) + 2);
    writeLine(out, ';\nend;');
    if (alignment.charsets?.length) writeSets(out, alignment.charsets);
  },
});

function advise({ rows }: Sheet, datatype: string, context: WriteContext): void {
  adviseOnRows(rows, context, [NOT_IN_MRBAYES_NAMES, 'MrBayes']);
  adviseOnSymbols(rows, NOT_IN_MRBAYES_ROWS.get(datatype) ?? '', 'MrBayes', replaceOrDrop, context);
  if (!datatype.startsWith('mixed(')) return;
  context.warn(
    'NOTE_MIXED',
    'MrBayes reads a mixed datatype, but IQ-TREE does not. For it, use --to phylip and a file of partitions',
  );
}

function asWord(name: string): string {
  return PLAIN_WORD.test(name) && !KEYWORD.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
}

function missingOf({ alignment }: Sheet): string {
  const missing = alignment.missingChar || MISSING;
  if (/^[!-~]$/.test(missing) && !`${PUNCTUATION}${GAPS}=,`.includes(missing)) return missing;
  throw new ConversionError(
    'UNWRITABLE',
    `NEXUS cannot have ${quote(missing)} for missing data. Set another missingChar`,
  );
}

/** The states of discrete characters have to be listed. */
function datatypeOf({ alignment, rows, gap }: Sheet, missing: string, alphabet: string | undefined): string {
  const kinds = datatypesOf(alignment);
  if (kinds.length > 1 && alphabet === undefined) return `mixed(${spellMixed(kinds)})`;
  const name = asWord(kinds.length > 1 ? `${alphabet}` : (kinds[0] as ColumnSet).name);
  if (name !== 'standard') return name;
  const symbols = new Set<string>();
  for (const { text } of rows) for (const symbol of text) symbols.add(symbol);
  for (const symbol of [gap, missing, MISSING]) symbols.delete(symbol ?? '');
  return `standard symbols="${[...symbols].sort().join('')}"`;
}

/** MrBayes takes only stretches without a step, in order. */
function spellMixed(kinds: readonly ColumnSet[]): string {
  return kinds
    .flatMap(({ name, ranges }) =>
      ranges
        .flatMap((range) => (range.step ? columnsIn([range]).map((start) => ({ start, end: start })) : range))
        .map(({ start, end }) => ({ start, text: `${asWord(name)}:${start}-${end}` })),
    )
    .sort((a, b) => a.start - b.start)
    .map(({ text }) => text)
    .join(',');
}

function writeSets(out: Output, charsets: readonly ColumnSet[]): void {
  writeLine(out, '\nbegin sets;');
  for (const { name, ranges } of charsets) {
    writeLine(out, `charset ${asWord(oneLine(name))} = ${ranges.map(spellRange).join(' ')};`);
  }
  writeLine(out, 'end;');
}
