import type { Alphabet } from '../../../model/alignment/records.js';
import type { SimpleAlign } from '../../../model/alignment/simple-align.js';
import { partNote, Report } from '../../kit/html/document.js';
import { html } from '../../kit/html/markup.js';
import { counted, facts } from '../../kit/html/phrases.js';
import type { AlignmentSerializer, WriteContext, Writer } from '../../writer.js';
import { residueLegend } from './colours.js';
import { sheet } from './sheet.js';

// Nearly every residue is an element of the page. A browser opens this many in a second or two.
const MOST_CELLS = 150_000;
const MOST_ALIGNMENTS = 500;
const MOST_ROWS = 300;
const MOST_COLUMNS = 20_000;
/** An alignment that is shown at all gets this many columns, even if that is over `MOST_CELLS`. */
const LEAST_COLUMNS = 100;

const ALPHABET_NAMES: Record<Alphabet, string> = { dna: 'DNA', rna: 'RNA', protein: 'protein' };

export const writer: Writer<AlignmentSerializer> = {
  takes: ['flatNames', 'nameMap'],
  mediaType: 'text/html',
  singleDocument: true,
  serializer: (context) => new AlignmentReport(context),
};

class AlignmentReport implements AlignmentSerializer {
  readonly #report: Report;
  readonly #flatNames: boolean;
  readonly #alphabets = new Set<Alphabet>();
  #cells = 0;
  #alignments = 0;
  #rowsLeft = 0;
  #columnsLeft = 0;

  constructor(context: WriteContext) {
    this.#report = new Report(context);
    this.#flatNames = context.options.flatNames ?? false;
  }

  alignment(alignment: SimpleAlign): void {
    this.#alignments++;
    if (this.#cells >= MOST_CELLS || this.#report.length >= MOST_ALIGNMENTS) return;
    const [height, width, alphabet] = [alignment.numSequences(), alignment.length(), alignment.detectAlphabet()];
    const rows = Math.min(height, MOST_ROWS);
    const fitting = Math.floor((MOST_CELLS - this.#cells) / Math.max(rows, 1));
    const columns = Math.min(width, MOST_COLUMNS, Math.max(fitting, LEAST_COLUMNS));
    this.#cells += rows * columns;
    this.#rowsLeft += height - rows;
    this.#columnsLeft += width - columns;
    this.#alphabets.add(alphabet);
    this.#report.add({
      name: alignment.id ?? `Alignment ${this.#alignments}`,
      description: alignment.description,
      facts: facts(alignment.accession, ALPHABET_NAMES[alphabet], counted(height, 'row'), counted(width, 'column')),
      body: [
        partNote(rows, height, 'rows'),
        partNote(columns, width, 'columns'),
        !alignment.isFlush() && html`<p class="note">The rows differ in length, so there is no consensus.</p>`,
        sheet(alignment, { rows, columns, alphabet, flatNames: this.#flatNames }),
      ],
    });
  }

  end(): void {
    const left = { alignment: this.#alignments - this.#report.length, row: this.#rowsLeft, column: this.#columnsLeft };
    this.#report.write({
      title: 'Alignment report',
      facts: counted(this.#alignments, 'alignment'),
      legend: residueLegend(this.#alphabets),
      omitted: Object.entries(left).flatMap(([noun, count]) => (count > 0 ? [counted(count, noun)] : [])),
    });
  }
}
