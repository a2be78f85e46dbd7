import type { BlockContext, BlockReader, BlockTokenizer } from '../../formats/reader.js';
import type { Notify } from '../../model/notices.js';
import type { SearchEvent } from '../../model/search/events.js';
import type { ResultRecord } from '../../model/search/records.js';
import { BatchGatherer } from '../../operations/search/gatherer.js';
import { joined } from '../../operations/search/join.js';
import type { InputOptions } from '../options/types.js';
import { StretchParser } from '../parse/stretch-parser.js';
import { recordIn, recordOf, type Table } from './lines.js';

const LF = 10;

/** What reading the lines takes. */
export interface Joining {
  source: string;
  table: Table | undefined;
  options: InputOptions;
  notify: Notify;
}

/** Reads the lines of lines.ts. Those of a query stand together, with an empty line after them, and become one result. */
export function joiningReader(joining: Joining): BlockReader<SearchEvent> {
  return { blocks: 'lines', detect: () => 'no', tokenizer: (context) => new JoiningTokenizer(context, joining) };
}

class JoiningTokenizer implements BlockTokenizer {
  readonly line = 1;
  readonly #context: BlockContext<SearchEvent>;
  readonly #joining: Joining;
  readonly #parts: ResultRecord[] = [];
  readonly #rows: Buffer[] = [];

  constructor(context: BlockContext<SearchEvent>, joining: Joining) {
    this.#context = context;
    this.#joining = joining;
  }

  write(block: Buffer): void {
    for (let start = 0; start < block.length; ) {
      const line = block.subarray(start, block.indexOf(LF, start) + 1);
      const record = recordIn(line);
      start += line.length;
      if (!record && line.length > 1) this.#rows.push(Buffer.from(line));
      else {
        this.#readRows();
        if (record) this.#parts.push(record);
        else this.#report(joined(this.#parts.splice(0), this.#context.joinsHits ?? false, this.#joining.notify));
      }
    }
  }

  end(): void {}

  #readRows(): void {
    const { source, table, options, notify } = this.#joining;
    if (!table || this.#rows.length === 0) return;
    const sink = new BatchGatherer(
      {},
      { isRowByRow: !this.#context.joinsHits, result: (result) => this.#parts.push(recordOf(result)) },
      notify,
    );
    const setup = { source, format: table.format, options, sink, notify, tally: { records: 0, damaged: 0 } };
    const parser = new StretchParser(setup, { line: 1, carry: table.carry });
    parser.write(Buffer.concat(this.#rows.splice(0)));
    parser.pause();
  }

  #report({ type: _, hits, ...result }: ResultRecord): void {
    const { emit } = this.#context;
    emit({ type: 'resultStart', result });
    for (const { hsps, ...hit } of hits) {
      emit({ type: 'hitStart', hit });
      for (const hsp of hsps) emit({ type: 'hsp', hsp });
      emit({ type: 'hitEnd' });
    }
    emit({ type: 'resultEnd' });
  }
}
