import { type Passage, type ReaderTraits, type ReadHints, WHOLE } from '../../formats/kit/alignment/passage.js';
import type { AlignmentEvent } from '../../model/alignment/events.js';
import { LocatableSeq } from '../../model/alignment/locatable-seq.js';
import type { AlignmentHeader, SequenceRecord } from '../../model/alignment/records.js';
import { SimpleAlign } from '../../model/alignment/simple-align.js';
import { detach } from '../detach.js';
import type { AlignmentEditor } from './editor.js';
import type { AlignmentAssembly } from './options.js';
import type { EditedSink } from './sink.js';

/** An alignment with more residues than this goes on in parts, where all after the reader can take it so. */
const PART_SIZE = 1 << 16;
/** Keeps the number of a row that no edit needs. No list can have this name. */
const UNNEEDED = new LocatableSeq({ id: '', sequence: '' });

/** Builds alignments from events, synchronously. */
export class AlignmentAssembler {
  readonly holds: 'row' | 'record';
  readonly hints: ReadHints = {};
  readonly #onEvent: AlignmentAssembly['onEvent'];
  readonly #sink: EditedSink;
  readonly #passage: Passage;
  readonly #partSize: number;
  #rows: LocatableSeq[] = [];
  #size = 0;
  #isFirst = true;
  #header: AlignmentHeader | undefined;

  constructor(options: AlignmentAssembly & { lenient?: boolean }, sink: EditedSink, reader: ReaderTraits = {}) {
    const { editor, next } = sink;
    const { onEvent, dropInsertions, lenient } = options;
    const isUnexpanded = Boolean(
      reader.readsA3m && !onEvent && editor.takesUnexpanded && (next.takesUnexpanded || dropInsertions),
    );
    if (isUnexpanded) this.hints.a3mRows = next.takesUnexpanded ? 'verbatim' : 'unexpanded';
    // `lenient` leaves out a damaged alignment as a whole, and A3M is written by row only if it came so.
    const inParts =
      next.takesParts && !lenient && editor.takesParts(isUnexpanded) && (isUnexpanded || !next.takesUnexpanded);
    this.holds = inParts || editor.choosesRows ? 'row' : 'record';
    this.hints.holdsRows = this.holds === 'record' && !sink.keeps && !onEvent;
    if (editor.isIdle && !onEvent) {
      this.hints.copiesNames = next.copiesNames;
      this.hints.ignoresNotes = next.ignoresNotes;
    }
    this.#partSize = inParts ? PART_SIZE : Infinity;
    this.#passage = {
      ...WHOLE,
      isFromFile: true,
      isFromA3m: reader.readsA3m,
      isChecked: reader.checksRows && !onEvent,
      isUnexpanded,
    };
    this.#onEvent = onEvent;
    this.#sink = sink;
  }

  get numbering(): AlignmentEditor['choice'] {
    return this.#sink.editor.choice;
  }

  handle(event: AlignmentEvent): void {
    if (this.#sink.keeps || this.#onEvent) detach(event);
    this.#onEvent?.(event);
    if (event.type === 'row') this.#add(event.row);
    else if (event.type === 'alignmentEnd') this.#pass(event.header, true);
    else {
      this.#sink.release();
      this.#header = event.type === 'alignmentStart' ? event.header : undefined;
      this.#rows = [];
      this.#size = 0;
      this.#isFirst = true;
    }
  }

  end(): void {
    this.#sink.end();
  }

  #add(row: SequenceRecord): void {
    if (this.#size >= this.#partSize) this.#pass(this.#header, false);
    const isNeeded = this.#sink.editor.needs(row, this.#rows.length + 1);
    this.#rows.push(isNeeded ? new LocatableSeq(row) : UNNEEDED);
    this.#size += row.sequence.length + 1;
  }

  #pass(header: AlignmentHeader | undefined, isLast: boolean): void {
    const alignment = new SimpleAlign(this.#rows, header);
    const isFirst = this.#isFirst;
    this.#rows = [];
    this.#size = 0;
    this.#isFirst = isLast;
    this.#sink.alignment(alignment, isFirst && isLast ? this.#passage : { ...this.#passage, isFirst, isLast });
  }
}
