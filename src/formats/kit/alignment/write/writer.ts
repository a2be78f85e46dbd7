import type { SimpleAlign } from '../../../../model/alignment/simple-align.js';
import { GAPS } from '../../../../model/alignment/symbols.js';
import { ConversionError } from '../../../../model/errors.js';
import type { FormatWriteOptions } from '../../../options.js';
import type { AlignmentSerializer, WriteContext, Writer } from '../../../writer.js';
import { quote } from '../../text.js';
import { strayIn } from '../row-syntax.js';
import { withDashes } from './layout.js';
import { lossesOf } from './losses.js';
import { fitNames } from './names.js';
import type { Row, Sheet, Target } from './target.js';

const SEVERAL = 'Use stockholm, maf, phylip or ndjson to keep them apart';

/** The writer of a format. It makes each alignment fit, and tells of what does not. */
export function writerFor(target: Target): Writer<AlignmentSerializer> {
  const takes = [...(target.takes ?? [])];
  if (!target.names?.positionsApart) takes.push('flatNames');
  if (target.lineWidth !== undefined) takes.push('lineWidth');
  return { takes, serializer: (context) => serializerFor(target, context) };
}

function serializerFor(target: Target, context: WriteContext): AlignmentSerializer {
  const { title, header = '', footer = '', separator = '' } = target;
  const { out, warn } = context;
  let written = 0;
  let toldOfLosses = false;

  return {
    begin: () => out.text(header),
    end: () => out.text(footer),
    alignment(alignment): void {
      const sheet = sheetOf(alignment, target, context);
      if (!sheet) {
        warn(
          'EMPTY_ALIGNMENT',
          `${title} cannot hold an alignment without rows or columns, so it is left out. --to ndjson keeps it`,
        );
        return;
      }
      const losses = toldOfLosses ? [] : lossesOf(alignment, target.holds);
      if (losses.length > 0) {
        toldOfLosses = true;
        warn('DATA_LOST', `left out what ${title} cannot hold: ${losses.join(', ')}. --to stockholm keeps them`);
      }
      if (written === 1 && !target.holdsSeveral) {
        warn(
          'SEVERAL_ALIGNMENTS',
          `several alignments are written one after another, but other programs expect one in a ${title} file. ${SEVERAL}`,
        );
      }
      if (written++ > 0) out.text(separator);
      target.write(sheet, context);
    },
  };
}

function sheetOf(alignment: SimpleAlign, target: Target, context: WriteContext): Sheet | undefined {
  const rows = rowsOf(alignment, target, context.options);
  const width = rows.reduce((widest, row) => Math.max(widest, row.text.length), 0);
  if (width === 0) return undefined;
  if (!target.holdsRaggedRows) checkLengths(rows, target);
  for (const row of rows) checkSymbols(row, target);
  fitNames(rows, target, context);
  const wanted = target.lineWidth === undefined ? 0 : (context.options.lineWidth ?? target.lineWidth);
  return { alignment, rows, width, lineWidth: Math.min(wanted || width, width) };
}

function rowsOf(alignment: SimpleAlign, target: Target, { flatNames }: FormatWriteOptions): Row[] {
  const { gap } = target;
  const flat = flatNames || target.names?.positionsApart;
  // The stored form has a match or gap character of the caller's own resolved.
  const resolved = alignment.matchChar || !GAPS.includes(alignment.gapChar) ? alignment.toJSON().sequences : [];
  return alignment.sequences.map((record, index) => {
    const { sequence } = resolved[index] ?? record;
    return {
      name: flat ? record.id : alignment.displayName(record),
      text: gap ? withDashes(sequence) : sequence,
      record,
    };
  });
}

function checkLengths(rows: readonly Row[], { title }: Target): void {
  const [first] = rows;
  const ragged = rows.find((row) => row.text.length !== first?.text.length);
  if (!first || !ragged) return;
  const lengths = `${quote(ragged.name)} has ${ragged.text.length} columns and ${quote(first.name)} has ${first.text.length}`;
  const advice = 'Align the sequences first, or use --to fasta';
  throw new ConversionError('UNWRITABLE', `${title} needs rows of one length, but ${lengths}. ${advice}`);
}

function checkSymbols({ name, text }: Row, { title, forbiddenSymbols = '' }: Target): void {
  let stray = strayIn(text);
  for (let index = 0; !stray && index < forbiddenSymbols.length; index++) {
    if (text.includes(forbiddenSymbols.charAt(index))) stray = forbiddenSymbols.charAt(index);
  }
  if (!stray) return;
  const place = `${quote(stray)} in column ${text.indexOf(stray) + 1} of ${quote(name)}`;
  throw new ConversionError('UNWRITABLE', `${title} cannot hold the ${place}. Use --to ndjson`);
}
