import { type Abilities, type Passage, WHOLE } from '../../formats/kit/alignment/passage.js';
import type { ColumnChoice } from '../../model/alignment/column-choice.js';
import type { SimpleAlign } from '../../model/alignment/simple-align.js';
import type { AlignmentEditor } from './editor.js';
import { cutInParts } from './edits/columns.js';

/** The cells from which an alignment counts as large, and those that are then cut at a time. */
const [LARGE, CUT_SIZE] = [1 << 20, 1 << 18];

/** Who takes the alignments. */
export interface AlignmentSink extends Abilities {
  alignment(alignment: SimpleAlign, passage?: Passage): void;
  /** It hands the objects to a caller who may keep them, so they must not refer to the input's blocks. */
  keeps?: boolean;
}

/** The edits, put before a sink. */
export class EditedSink implements AlignmentSink {
  readonly editor: AlignmentEditor;
  readonly next: AlignmentSink;
  readonly keeps: boolean | undefined;
  readonly #isWholeRun: boolean;
  #count = 0;
  /** Writes a first alignment that lacks a row which was asked for. If it is also the last, it must not be written. */
  #held: (() => void) | undefined;

  /** If several sinks share an editor, none gets the whole run, and whoever made the editor ends it. */
  constructor(editor: AlignmentEditor, next: AlignmentSink, isWholeRun: boolean) {
    this.editor = editor;
    this.next = next;
    this.keeps = next.keeps;
    this.#isWholeRun = isWholeRun;
  }

  alignment(alignment: SimpleAlign, passage: Passage = WHOLE): void {
    this.release();
    const mayWait = this.#count++ === 0 && this.#isWholeRun && passage.isLast;
    const { editor, next } = this;
    // A large alignment that is cut only as it is written is not in memory twice.
    const isLarge = alignment.sequences.length * (alignment.sequences[0]?.length() ?? 0) > LARGE;
    const inSteps = isLarge && next.takesParts && next.inSteps !== undefined && !next.takesUnexpanded;
    const outcome = editor.edit(alignment, passage, inSteps);
    if (!outcome) return;
    const write = (): void =>
      outcome === true ? next.alignment(alignment, passage) : this.#cut(alignment, passage, outcome);
    if (mayWait && editor.shortfalls().some(({ isFatal }) => isFatal)) this.#held = write;
    else write();
  }

  #cut(alignment: SimpleAlign, passage: Passage, columns: ColumnChoice): void {
    const rows = alignment.numSequences();
    // Only of a whole can the writer tell that it has no columns left.
    const height = columns.isEmpty ? rows : Math.ceil(CUT_SIZE / Math.max(1, alignment.length()));
    function* parts(): Generator<[SimpleAlign, Passage]> {
      let done = 0;
      for (const part of cutInParts(alignment, columns, height)) {
        yield [part, { ...passage, isFirst: done === 0, isLast: done + height >= rows }];
        done += height;
      }
    }
    this.next.inSteps?.(parts());
  }

  /** Is called after its last alignment. */
  end(): void {
    if (this.#isWholeRun) this.editor.end();
    this.release();
  }

  /** Is called when it is known that there is more than one alignment. */
  release(): void {
    const held = this.#held;
    this.#held = undefined;
    held?.();
  }
}
