// BLAST JSON as the manual of stream-json would have it read.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { pick } from 'stream-json/filters/pick.js';
import { parser } from 'stream-json/parser.js';
import { streamArray } from 'stream-json/streamers/stream-array.js';

type Hsp = Record<'query_from' | 'query_to' | 'hit_from' | 'hit_to', number>;
type Item = { value: { report: { results: { search: { hits: { hsps: Hsp[] }[] } } } } };

let [hsps, positions] = [0, 0];
await pipeline(
  createReadStream(process.argv[2] ?? ''),
  parser.asStream({ streamValues: false }),
  pick.asStream({ filter: 'BlastOutput2' }),
  streamArray.asStream(),
  async (items: AsyncIterable<Item>): Promise<void> => {
    for await (const { value } of items) {
      for (const hsp of value.report.results.search.hits.flatMap((hit) => hit.hsps)) {
        hsps++;
        positions += hsp.query_from + hsp.query_to + hsp.hit_from + hsp.hit_to;
      }
    }
  },
);
console.log(hsps, positions);
