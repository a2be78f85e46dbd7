import type { SimpleAlign } from '../../../../model/alignment/simple-align.js';
import { GAPS } from '../../../../model/alignment/symbols.js';
import { ConversionError } from '../../../../model/errors.js';
import type { WriteContext } from '../../../writer.js';
import { quote } from '../../text.js';
import type { Passage } from '../passage.js';
import { strayIn } from '../row-syntax.js';
import { replaceSymbols } from './respell.js';
import type { Row, Sheet, Target } from './target.js';

/** Lays out an alignment for a format, or throws if its rows cannot be written in it. */
export function sheetOf(alignment: SimpleAlign, passage: Passage, target: Target, context: WriteContext): Sheet {
  const { flatNames, lineWidth } = context.options;
  const gap = gapOf(target, context);
  const isFlat = flatNames || target.names?.positionsApart;
  // The stored form has a match or gap character of the caller's own resolved.
  const resolved = alignment.matchChar || !GAPS.includes(alignment.gapChar) ? alignment.toJSON().sequences : undefined;
  let width = 0;
  const rows = alignment.sequences.map((record, index): Row => {
    const { sequence } = resolved?.[index] ?? record;
    width = Math.max(width, sequence.length);
    const name = isFlat ? record.id : alignment.displayName(record);
    return { name, text: sequence, record };
  });
  if (!target.holdsRaggedRows && !passage.isUnexpanded) checkLengths(rows, target);
  const isChecked = passage.isChecked ?? false;
  if (!isChecked || target.forbiddenSymbols) for (const row of rows) checkSymbols(row, target, isChecked);
  if (gap) replaceSymbols(rows, GAPS, gap);
  const wanted = target.lineWidth === undefined ? 0 : (lineWidth ?? target.lineWidth);
  return { alignment, passage, rows, width, gap, lineWidth: Math.min(wanted || width, width) };
}

/** The one character for gaps, if the format or the user asks for one. */
function gapOf({ title, gap, hasFixedGaps }: Target, { options, warn }: WriteContext): string | undefined {
  const { gapChar } = options as { gapChar?: string };
  if (gapChar === undefined || gapChar === gap || !GAPS.includes(gapChar)) return gap;
  if (!hasFixedGaps) return gapChar;
  warn('GAP_CHAR_UNUSED', `${title} has rules of its own for gaps, so they are not all written as ${quote(gapChar)}`);
  return gap;
}

function checkLengths(rows: readonly Row[], { title }: Target): void {
  const [first] = rows;
  const ragged = rows.find((row) => row.text.length !== first?.text.length);
  if (!first || !ragged) return;
  const lengths = `${quote(ragged.name)} has ${ragged.text.length} columns and ${quote(first.name)} has ${first.text.length}`;
  const mayBeA3m = /[A-Z]/.test(ragged.text) && /[a-z]/.test(first.text + ragged.text);
  const advice = `Align the sequences first, or use --to fasta${mayBeA3m ? '. If the input is A3M, give --from a3m' : ''}`;
  throw new ConversionError('UNWRITABLE', `${title} needs rows of one length, but ${lengths}. ${advice}`);
}

function checkSymbols({ name, text }: Row, { title, forbiddenSymbols = '' }: Target, isChecked: boolean): void {
  let stray = isChecked ? undefined : strayIn(text);
  for (let index = 0; !stray && index < forbiddenSymbols.length; index++) {
    if (text.includes(forbiddenSymbols.charAt(index))) stray = forbiddenSymbols.charAt(index);
  }
  if (!stray) return;
  const place = `${quote(stray)} in column ${text.indexOf(stray) + 1} of ${quote(name)}`;
  throw new ConversionError('UNWRITABLE', `${title} cannot hold the ${place}. Use --to ndjson`);
}
