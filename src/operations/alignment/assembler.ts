import type { AlignmentEvent } from '../../model/alignment/events.js';
import { LocatableSeq } from '../../model/alignment/locatable-seq.js';
import { SimpleAlign } from '../../model/alignment/simple-align.js';
import { detach } from '../detach.js';
import { alignmentEditor } from './edits.js';
import type { AlignmentAssembly } from './options.js';

/** Who takes the alignments. */
export interface AlignmentSink {
  alignment(alignment: SimpleAlign): void;
  /** It hands the objects to a caller who may keep them, so they must not refer to the input's blocks. */
  keeps?: boolean;
}

/** Puts the edits and settings of the options before a sink. */
export function editing(options: Omit<AlignmentAssembly, 'onEvent'>, sink: AlignmentSink): AlignmentSink {
  const edit = alignmentEditor(options);
  return {
    keeps: sink.keeps,
    alignment: (alignment) => {
      if (options.alphabet) alignment.alphabet = options.alphabet;
      sink.alignment(edit(alignment));
    },
  };
}

/** Builds alignments from events, synchronously. */
export class AlignmentAssembler {
  readonly holds = 'record';
  readonly #onEvent: AlignmentAssembly['onEvent'];
  readonly #sink: AlignmentSink;
  #rows: LocatableSeq[] = [];

  constructor({ onEvent }: AlignmentAssembly, sink: AlignmentSink) {
    this.#onEvent = onEvent;
    this.#sink = sink;
  }

  handle(event: AlignmentEvent): void {
    if (this.#sink.keeps || this.#onEvent) detach(event);
    this.#onEvent?.(event);
    if (event.type === 'row') {
      this.#rows.push(new LocatableSeq(event.row));
      return;
    }
    const rows = this.#rows;
    this.#rows = [];
    if (event.type === 'alignmentEnd') this.#sink.alignment(new SimpleAlign(rows, event.header));
  }
}
