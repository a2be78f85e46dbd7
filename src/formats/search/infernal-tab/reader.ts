import type { SearchEvent } from '../../../model/search/events.js';
import type { Grouping } from '../../kit/mapping/grouping.js';
import { sizeOf } from '../../kit/mapping/positions.js';
import { nextQueryRow, type RowParser, rowReading } from '../../kit/mapping/row-reader.js';
import { lastLineWith } from '../../kit/record-start.js';
import type { BlockContext, BlockReader, Head, Verdict } from '../../reader.js';
import { hitOf, MODEL_SIDES } from '../infernal/match.js';
import type { Search } from '../infernal/query.js';
import { cellsOf, parseRow, type Row } from './row.js';

/** What is known of the table being read. */
interface Carry {
  /** Absent for a table without its header. */
  hasLengths: boolean;
  algorithm: string;
}

type Context = BlockContext<SearchEvent, Carry>;

const COLUMN_NAMES = /^# ?(?:idx +)?target name\s.*\smdl from\s/;
const FOOTER_ENTRY = /^# (Program|Version|Target file): +(.*)$/s;
const MOST_HELD_ROWS = 50_000;

/** Reads the tables of cmsearch and cmscan, one after another. */
export const infernalTabReader: BlockReader<SearchEvent, Carry> = {
  detect,
  groupsRows: true,
  mayBeEmpty: true,
  splitting: {
    nextRecord: (bytes, from) => nextQueryRow(bytes, from, namesOf),
    lastHeader: (bytes) => lastLineWith(['#target name ', '#idx '], bytes),
  },
  ...rowReading<Carry>((context, grouping) => new TableParser(context, grouping), namesOf),
};

function detect({ lines }: Head): Verdict {
  const first = lines.find((line) => COLUMN_NAMES.test(line) || !(line === '' || line.startsWith('#'))) ?? '';
  return COLUMN_NAMES.test(first) || cellsOf(first) ? 'sure' : 'no';
}

function namesOf(line: string): string[] | undefined {
  const name = cellsOf(line)?.query;
  return name === undefined ? undefined : [name];
}

/** Both programs use the same columns for opposite roles, so rows wait until something tells which one it was. */
class TableParser implements RowParser {
  readonly #context: Context;
  readonly #grouping: Grouping;
  readonly #held: Row[] = [];
  #footer: Search | undefined;
  #hasEnded = false;

  constructor(context: Context, grouping: Grouping) {
    this.#context = context;
    this.#grouping = grouping;
  }

  line(text: string): void {
    if (COLUMN_NAMES.test(text)) {
      this.#nextTable();
      this.#context.carry.hasLengths = text.includes(' mdl len ');
    } else if (text.startsWith('#')) this.#readComment(text);
    else if (text !== '') {
      if (this.#footer) this.#nextTable();
      this.#add(parseRow(this.#context, text, this.#context.carry.hasLengths));
    }
  }

  pause(): boolean {
    return this.#held.length === 0;
  }

  end(): void {
    this.#release();
    if (this.#hasEnded || (!this.#footer && this.#context.carry.hasLengths === undefined)) return;
    this.#context.warn('NO_FOOTER', 'the table lacks its last line, "# [ok]", so it may be cut short');
  }

  #nextTable(): void {
    this.end();
    this.#grouping.end();
    this.#footer = undefined;
    this.#hasEnded = false;
    delete this.#context.carry.hasLengths;
    delete this.#context.carry.algorithm;
  }

  #readComment(text: string): void {
    const [, name, value = ''] = FOOTER_ENTRY.exec(text) ?? [];
    if (name === 'Program') {
      this.#footer = {};
      this.#setProgram(value.toUpperCase());
    } else if (this.#footer && name === 'Version') this.#footer.algorithmVersion = value.split(' ')[0];
    else if (this.#footer && name === 'Target file') this.#footer.database = { name: value };
    else if (this.#footer && text === '# [ok]') {
      this.#hasEnded = true;
      this.#release();
      this.#grouping.end({ ...this.#footer });
    }
  }

  #add(row: Row): void {
    const { carry, options } = this.#context;
    this.#setProgram(options.program?.toUpperCase());
    this.#setProgram(row.algorithm);
    this.#held.push(row);
    if (carry.algorithm || this.#held.length > MOST_HELD_ROWS) this.#release();
  }

  #setProgram(algorithm: string | undefined): void {
    const { carry } = this.#context;
    if (algorithm === undefined || !MODEL_SIDES.has(algorithm)) return;
    carry.algorithm ??= algorithm;
    if (carry.algorithm === algorithm) return;
    const reason = `this line is from ${algorithm.toLowerCase()}, but --program or the rows before say ${carry.algorithm.toLowerCase()}`;
    this.#context.fail('MALFORMED', `${reason}. Check --program, and keep the headers of tables that you join`);
  }

  #release(): void {
    const { algorithm } = this.#context.carry;
    for (const { query, target, match, lengths } of this.#held.splice(0)) {
      const modelSide = MODEL_SIDES.get(algorithm) ?? this.#failUndecided();
      query.length = (modelSide === 'query' ? lengths?.model : lengths?.sequence) ?? sizeOf(this.#context, query.name);
      target.length =
        (modelSide === 'query' ? lengths?.sequence : lengths?.model) ?? sizeOf(this.#context, target.name);
      this.#grouping.result({ algorithm, query });
      this.#grouping.loneHit(...hitOf(target, match, modelSide));
    }
  }

  #failUndecided(): never {
    const reason = 'nothing in the table tells whether the models are its queries or its targets';
    return this.#context.fail('AMBIGUOUS', `${reason}. Give --program cmsearch or --program cmscan`);
  }
}
