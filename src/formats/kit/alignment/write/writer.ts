import type { SimpleAlign } from '../../../../model/alignment/simple-align.js';
import type { FormatWriteOptions } from '../../../options.js';
import { Output } from '../../../output.js';
import type { AlignmentSerializer, WriteContext, Writer } from '../../../writer.js';
import { type Abilities, type Passage, WHOLE } from '../passage.js';
import { tellOfLosses, tellOfLostNumbers } from './losses.js';
import { NameFitter } from './names.js';
import { sheetOf } from './sheet.js';
import { lentBatches } from './steps.js';
import type { Target } from './target.js';

const SEVERAL = 'Use stockholm, maf, phylip or ndjson to keep them apart, or choose one with --alignments';

/** The writer of a format. It makes each alignment fit, and tells of what does not. */
export function writerFor(target: Target): Writer<AlignmentSerializer> {
  const takes: (keyof FormatWriteOptions)[] = ['nameMap', ...(target.takes ?? [])];
  if (!target.names?.positionsApart) takes.push('flatNames');
  if (target.lineWidth !== undefined) takes.push('lineWidth');
  return {
    takes,
    isStateless: (options) => !target.hasState?.(options),
    serializer: (context) => new TargetSerializer(target, context),
  };
}

class TargetSerializer implements AlignmentSerializer, Abilities {
  readonly takesParts: boolean | undefined;
  readonly takesUnexpanded: boolean | undefined;
  readonly positionsApart: boolean | undefined;
  readonly copiesNames: boolean;
  readonly ignoresNotes: (() => boolean) | undefined;
  readonly #target: Target;
  readonly #context: WriteContext;
  readonly #names: NameFitter;
  /** An alignment has been written, and nothing has marked its end. */
  #isAfterAnother = false;
  /** Some part of the current alignment has had a row. */
  #hasRows = false;
  #toldOfLosses = false;
  #toldOfNumbers = false;

  constructor(target: Target, context: WriteContext) {
    this.takesParts = target.takesParts;
    this.takesUnexpanded = target.takesUnexpanded;
    this.positionsApart = target.names?.positionsApart;
    this.copiesNames = !this.positionsApart && !context.options.flatNames;
    if (!target.holds) this.ignoresNotes = () => this.#toldOfLosses;
    this.#target = target;
    this.#context = context;
    this.#names = new NameFitter(target, context);
  }

  begin(): void {
    this.#context.out.text(this.#target.header ?? '');
  }

  end(): void {
    this.#context.out.text(this.#target.footer ?? '');
  }

  alignment(alignment: SimpleAlign, passage: Passage = WHOLE): void {
    const target = this.#target;
    const context = this.#context;
    const sheet = sheetOf(alignment, passage, target, context);
    this.#hasRows = sheet.rows.length > 0 || (this.#hasRows && !passage.isFirst);
    if (passage.isLast && (!this.#hasRows || (sheet.width === 0 && passage.isFirst))) {
      const what = `an alignment that has no ${sheet.rows.length === 0 ? 'rows' : 'columns'} is left out`;
      context.warn('EMPTY_ALIGNMENT', `${what}, as ${target.title} cannot hold it. --to ndjson keeps it`);
      if (passage.isFirst) return;
    }
    this.#names.fit(sheet);
    this.#toldOfLosses ||= tellOfLosses(alignment, target, context);
    if (passage.isFromFile) this.#toldOfNumbers ||= tellOfLostNumbers(alignment, target, context);
    if (passage.isFirst && this.#isAfterAnother) this.#separate();
    target.write(sheet, context);
    this.#isAfterAnother = !target.marksEnd?.(alignment);
  }

  inSteps(parts: Iterable<[SimpleAlign, Passage]>): void {
    this.addPart(true);
    const out = new Output();
    const own = new TargetSerializer(this.#target, { ...this.#context, out });
    function* batches(): Generator<Buffer[]> {
      for (const part of parts) yield* lentBatches(out, () => own.alignment(...part));
    }
    this.#context.out.later(batches());
  }

  /** Whether a piece had any alignment. */
  takePart(): boolean {
    const hasWritten = this.#isAfterAnother;
    this.#isAfterAnother = false;
    return hasWritten;
  }

  /** Writes what goes before the alignments that another serializer has written. */
  addPart(hasWritten: unknown): void {
    if (!hasWritten) return;
    if (this.#isAfterAnother) this.#separate();
    this.#isAfterAnother = true;
  }

  #separate(): void {
    const { title, holdsSeveral, separator } = this.#target;
    if (!holdsSeveral) {
      const what = `several alignments are written one after another, but other programs expect one in each ${title} file`;
      this.#context.warn('SEVERAL_ALIGNMENTS', `${what}. ${SEVERAL}`);
    }
    if (separator) this.#context.out.text(separator);
  }
}
