import type { Format } from '../../formats/format.js';
import type { Batch } from '../../model/batch/batch.js';
import { viewOf } from '../../model/batch/bytes.js';
import { TextColumn } from '../../model/batch/columns.js';
import { QUERY_NAME } from '../../model/batch/keys.js';
import { Rows } from '../../model/batch/rows.js';
import type { ResultRecord } from '../../model/search/records.js';
import type { ResultPart } from '../../operations/search/join.js';
import type { ResultSink } from '../../operations/search/sink.js';
import { swapped } from '../../operations/search/swap.js';
import type { ConvertOptions } from '../options/types.js';
import { lineOf, recordOf, type Table } from './lines.js';
import { prospectsOf, wantsOnlyBest } from './prospects.js';
import { ALL_HITS, TapeRecord } from './record.js';
import type { Sorter } from './sorter.js';

/** Hands the results of all inputs to a sorter. */
export class Collector {
  /** The first table whose rows could wait as they stood. Those of one with other columns wait as records. */
  table: Table | undefined;
  readonly #sorter: Sorter;
  readonly #options: ConvertOptions;
  readonly #wantsOnlyBest: boolean;
  readonly #record = new TapeRecord();
  #rank = 0;

  constructor(sorter: Sorter, options: ConvertOptions) {
    this.#sorter = sorter;
    this.#options = options;
    this.#wantsOnlyBest = wantsOnlyBest(options);
  }

  /** The sink for one input. `carry` tells how its rows are being read. */
  sink(format: Format, carry: () => string): ResultSink {
    const areRows = format.reader?.groupsRows;
    const add = (record: ResultRecord): void => this.#addRecord({ ...record, areRows });
    return {
      // Whether the rows of a subject are joined is decided when they come back.
      isRowByRow: true,
      result: (result) => add(recordOf(result)),
      batch: (batch) => {
        if (this.#addRows(batch, format, carry)) return;
        for (let place = 0; place < batch.results.length; place++)
          add(recordOf(batch.result(place), batch.hitsOf(place)));
      },
    };
  }

  #addRecord(record: ResultPart): void {
    for (const each of this.#options.swap ? swapped(record) : [record]) {
      const { line, nameEnd } = lineOf(each);
      const known = { start: 0, end: line.length, name: 1, nameEnd, rank: this.#rank++, isMixed: 1 };
      this.#sorter.add(Object.assign(this.#record, known, { score: Infinity, hits: ALL_HITS }), viewOf(line));
    }
  }

  /** Adds a batch's rows as they stand, if they can be, and returns whether. */
  #addRows(batch: Batch, format: Format, carry: () => string): boolean {
    const { swap, round } = this.#options;
    const lines = swap || round !== undefined ? undefined : batch.records.scan?.cells?.linesOf(batch.results);
    const names = lines && new Rows(batch, 'result').column(QUERY_NAME);
    if (!lines || !(names instanceof TextColumn) || names.bytes !== lines.bytes) return false;
    const table = { format, carry: carry() };
    this.table ??= table;
    if (table.format !== this.table.format || table.carry !== this.table.carry) return false;

    const view = viewOf(lines.bytes);
    const prospects = this.#wantsOnlyBest ? prospectsOf(batch) : undefined;
    const record = this.#record;
    record.isMixed = 0;
    for (let result = 0, { length } = batch.results; result < length; result++) {
      record.start = lines.spans[2 * result] as number;
      record.end = lines.spans[2 * result + 1] as number;
      record.name = names.spans[2 * result] as number;
      record.nameEnd = names.spans[2 * result + 1] as number;
      record.rank = this.#rank++;
      record.score = prospects ? (prospects.scores[result] as number) : Infinity;
      record.hits = prospects ? (prospects.hits[result] as number) : ALL_HITS;
      this.#sorter.add(record, view);
    }
    return true;
  }
}
