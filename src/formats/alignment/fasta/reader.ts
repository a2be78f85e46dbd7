import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentHeader } from '../../../model/alignment/records.js';
import type { ReaderTraits } from '../../kit/alignment/passage.js';
import type { Context } from '../../kit/alignment/read/input.js';
import { quote } from '../../kit/text.js';
import type { BlockReader } from '../../reader.js';
import { hasBareInsertions, hasFastaLayout } from './detect.js';
import { type Body, type Entry, FastaTokenizer } from './tokenizer.js';
import { fitTrack } from './tracks.js';

/** Reads FASTA up to the end of the input, as the rows of one alignment. */
export const reader: BlockReader<AlignmentEvent> & ReaderTraits = {
  detect: (head) => (hasFastaLayout(head) && !hasBareInsertions(head) ? 'maybe' : 'no'),
  blocks: 'lines',
  checksRows: true,
  tokenizer: (context) => new FastaTokenizer(context, { begin: () => new FastaBody(context) }),
};

/** Reports each row as it comes. */
class FastaBody implements Body {
  readonly #context: Context;
  readonly #tracks: Entry[] = [];
  #width: number | undefined;
  #isFlush = true;
  #hasGaps = false;

  constructor(context: Context) {
    this.#context = context;
    context.emit({ type: 'alignmentStart' });
  }

  add(entry: Entry, isLast: boolean): void {
    if (entry.tag !== undefined) {
      this.#tracks.push(entry);
      return;
    }
    const { id, sequence } = entry.row;
    this.#width ??= sequence.length;
    // FASTA has no ending, but aligned rows give away a last one that was cut.
    if (isLast && this.#isFlush && this.#hasGaps && sequence.length < this.#width) {
      const lengths = `has ${sequence.length} columns and all others have ${this.#width}`;
      this.#context.warn('SHORT_LAST_ROW', `the last row, ${quote(id)}, ${lengths}. The file may be cut short`);
    }
    this.#isFlush &&= sequence.length === this.#width;
    this.#hasGaps ||= sequence.includes('-');
    this.#context.emit({ type: 'row', row: entry.row });
  }

  end(): void {
    const header: AlignmentHeader = {};
    const width = this.#width ?? this.#context.fail('MALFORMED', 'the input has annotation lines, but no rows');
    for (const track of this.#tracks) fitTrack(this.#context, header, track, width);
    this.#context.emit({ type: 'alignmentEnd', header: header.columnAnnotations && header });
  }
}
