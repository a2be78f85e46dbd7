import type { AlignmentEvent } from '../../../model/alignment/events.js';
import { countMatches } from '../../../model/alignment/match-columns.js';
import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';
import type { ReaderTraits, ReadHints } from '../../kit/alignment/passage.js';
import { annotate, type Context } from '../../kit/alignment/read/input.js';
import { isHhsuiteTag } from '../../kit/alignment/track-rows.js';
import { quote } from '../../kit/text.js';
import type { BlockReader } from '../../reader.js';
import { hasFastaLayout } from '../fasta/detect.js';
import { type Body, type Entry, FastaTokenizer } from '../fasta/tokenizer.js';
import { fitTrack } from '../fasta/tracks.js';
import { InsertColumns, insertionsAreAligned } from './insertions.js';
import { HEADER_TAG, NUL_TAG, PLACE_TAG, WRAP_TAG } from './notes.js';

/** One long insertion widens every row, so a small file can stand for more than memory holds. */
const MOST_CELLS = 1e9;

/** Reads A2M and A3M, which is A2M without its dots. HMMER leaves them out of A2M as well. */
export const reader: BlockReader<AlignmentEvent> & ReaderTraits = {
  detect: (head) => (hasFastaLayout(head) ? 'maybe' : 'no'),
  blocks: 'lines',
  checksRows: true,
  readsA3m: true,
  tokenizer: (context) =>
    new FastaTokenizer(context, { begin: (comments) => new A2mBody(context, comments), endsAtNul: true }),
};

/** Gathers the rows to align their insertions, or reports each as it comes if that is not wanted. */
class A2mBody implements Body {
  readonly #context: Context;
  readonly #mode: ReadHints['a3mRows'];
  readonly #header: AlignmentHeader = {};
  readonly #rows: SequenceRecord[] = [];
  #tracks: Entry[] = [];
  #matchColumns: number | undefined;
  #rowsReported = 0;

  constructor(context: Context, comments: readonly string[]) {
    this.#context = context;
    this.#mode = (context.options as ReadHints).a3mRows;
    for (const line of comments) if (line.startsWith('#')) annotate(this.#header, HEADER_TAG, line.slice(1));
    context.emit(this.#mode ? { type: 'alignmentStart', header: this.#header } : { type: 'alignmentStart' });
  }

  add(entry: Entry, isLast: boolean): void {
    const { row } = entry;
    if (this.#mode === 'verbatim') keepSpelling(entry);
    if (entry.tag !== undefined) this.#tracks.push(entry);
    else this.#checkMatches(entry, isLast);
    if (this.#mode && this.#matchColumns !== undefined) this.#addMatchTracks(this.#matchColumns);
    if (entry.tag !== undefined) return;
    if (this.#mode) this.#report(row);
    else this.#rows.push(row);
  }

  end(byNul: boolean): void {
    const [context, header] = [this.#context, this.#header];
    const matchColumns = this.#matchColumns ?? context.fail('MALFORMED', 'the input has annotation lines, but no rows');
    if (!this.#mode) this.#expand(matchColumns);
    if (byNul && this.#mode === 'verbatim') annotate(header, NUL_TAG, '');
    context.emit({ type: 'alignmentEnd', header });
  }

  #report(row: SequenceRecord): void {
    this.#rowsReported++;
    this.#context.emit({ type: 'row', row });
  }

  #checkMatches({ row, lineNumber }: Entry, isLast: boolean): void {
    const count = countMatches(row.sequence);
    this.#matchColumns ??= count;
    if (count === this.#matchColumns) return;
    const counts = `row ${quote(row.id)} has ${count} match columns, but the first has ${this.#matchColumns}`;
    const code = isLast && count < this.#matchColumns ? 'TRUNCATED' : 'MALFORMED';
    this.#context.fail(code, `${counts}. If letter case does not mark insertions, use --from fasta`, lineNumber);
  }

  #addMatchTracks(matchColumns: number): void {
    for (const track of this.#tracks) {
      const { row } = track;
      if (row.sequence.length > matchColumns) row.sequence = row.sequence.replaceAll('.', '');
      const fits = fitTrack(this.#context, this.#header, track, matchColumns);
      if (fits && this.#mode === 'verbatim' && isHhsuiteTag(track.tag ?? ''))
        annotate(this.#header, PLACE_TAG, String(this.#rowsReported));
    }
    if (this.#tracks.length > 0) this.#tracks = [];
  }

  #expand(matchColumns: number): void {
    const [context, rows] = [this.#context, this.#rows];
    const texts = rows.map((row) => row.sequence);
    const isAligned = insertionsAreAligned(texts);
    const columns = new InsertColumns(isAligned ? texts.slice(0, 1) : texts, matchColumns);
    if (!isAligned && rows.length * columns.width > MOST_CELLS) {
      const size = `with their insertions, the ${rows.length} rows have ${columns.width} columns, which is over ${MOST_CELLS} cells`;
      context.fail('LIMIT_EXCEEDED', `${size}. --drop-insertions leaves them out, and --to a3m keeps them as they are`);
    }
    for (const track of this.#tracks) {
      if (track.row.sequence.length === matchColumns) track.row.sequence = columns.spread(track.row.sequence);
      fitTrack(context, this.#header, track, columns.width);
    }
    if (!isAligned) columns.expand(rows);
    for (const row of rows) context.emit({ type: 'row', row });
  }
}

/** The description takes in the blanks around it, such as the tabs of MMseqs2. */
function keepSpelling({ row, title, lineWidth }: Entry): void {
  const blank = title.search(/[ \t]/);
  if (blank > 0) row.description = title.slice(blank);
  if (lineWidth > 0 && lineWidth < row.sequence.length) annotate(row, WRAP_TAG, String(lineWidth));
}
