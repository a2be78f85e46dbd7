import type { SearchEvent } from '../../../model/search/events.js';
import type { HitRecord, HspRecord, ResultHeader, ResultRecord } from '../../../model/search/records.js';
import { conform } from '../../kit/json/conform.js';
import type { JsonObject } from '../../kit/json/incremental.js';
import { type RecordMapping, recordReader } from '../../kit/json/record-reader.js';
import { sizeOf } from '../../kit/mapping/positions.js';
import type { LineInput } from '../../reader.js';

type Input = LineInput<SearchEvent>;

export const reader = recordReader<SearchEvent>({ type: 'result', listKey: 'hits', mapping });

function mapping(input: Input): RecordMapping {
  let round: number | undefined;
  let keysAtStart: string[] = [];
  const enterRound = (next: number | undefined): void => {
    if (next === round) return;
    if (round !== undefined) input.emit({ type: 'iterationEnd' });
    if (next !== undefined) input.emit({ type: 'iterationStart', iteration: next });
    round = next;
  };
  return {
    canStart: (record) => 'query' in record,
    start(record) {
      keysAtStart = Object.keys(record);
      input.emit({ type: 'resultStart', result: headerOf(input, record) });
    },
    item(item) {
      const { hsps, ...hit } = conform<HitRecord>(input, item, 'hit');
      for (const hsp of hsps) checkHsp(input, hsp);
      addSize(input, hit);
      enterRound(hit.iteration);
      input.emit({ type: 'hitStart', hit });
      for (const hsp of hsps) input.emit({ type: 'hsp', hsp });
      input.emit({ type: 'hitEnd' });
    },
    end(record) {
      enterRound(undefined);
      const later = Object.entries(record).filter(([key]) => !keysAtStart.includes(key));
      const trailer =
        later.length > 0 ? headerOf(input, { query: record.query, ...Object.fromEntries(later) }) : undefined;
      input.emit({ type: 'resultEnd', trailer });
    },
  };
}

function headerOf(input: Input, record: JsonObject): ResultHeader {
  const {
    type: _type,
    hits: _hits,
    ...header
  } = conform<ResultRecord>(input, { ...record, type: 'result', hits: [] }, 'result');
  addSize(input, header.query);
  return header;
}

/** A key without a value must not be added: a query is checked against the schema again at its record's end. */
function addSize(input: Input, sequence: { name: string; length?: number }): void {
  const length = sequence.length ?? sizeOf(input, sequence.name);
  if (length !== undefined) sequence.length = length;
}

/** What the schema cannot say. */
function checkHsp(input: Input, { query, hit, blocks = [] }: HspRecord): void {
  for (const { start = 0, end = Infinity } of [query, hit, ...blocks.flatMap((block) => [block.query, block.hit])]) {
    if (start > end)
      input.fail('MALFORMED', `an HSP starts at ${start}, after its end ${end}. The strand tells the direction`);
  }
  if (query.sequence !== undefined && hit.sequence !== undefined && query.sequence.length !== hit.sequence.length) {
    input.fail('MALFORMED', `an HSP has rows of ${query.sequence.length} and ${hit.sequence.length} columns`);
  }
}
