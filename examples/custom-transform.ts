// A Transform of your own between builder and writer: npx tsx examples/custom-transform.ts REPORT
import { createReadStream } from 'node:fs';
import { Transform, type TransformCallback } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { type Result, ResultBuilder, ResultWriter, SearchTokenizer } from 'alignstream';

/** Keeps the hits that score within a tenth of their query's best, as taxonomic binning does. */
const nearTheTop = new Transform({
  objectMode: true,
  transform(result: Result, _encoding: BufferEncoding, done: TransformCallback): void {
    const best = result.hits.reduce((most, hit) => Math.max(most, hit.bits ?? 0), 0);
    result.hits = result.hits.filter((hit) => (hit.bits ?? 0) >= 0.9 * best);
    done(null, result);
  },
});

await pipeline(
  createReadStream(process.argv[2] ?? 'examples/data/blastp.xml'),
  new SearchTokenizer(),
  new ResultBuilder({ maxEvalue: 1e-5 }),
  nearTheTop,
  new ResultWriter({ format: 'tsv', level: 'hit', fields: 'qseqid sseqid' }),
  process.stdout,
);
