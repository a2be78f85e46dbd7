import { resultRecord } from '../../../model/search/result.js';
import { frameOf, writeRecord } from '../../kit/json/write-record.js';
import type { SearchSerializer, Writer } from '../../writer.js';
import { hitPrinter } from './hit-printer.js';

export const writer: Writer<SearchSerializer> = {
  takes: [],
  mediaType: 'application/x-ndjson',
  isStateless: () => true,
  serializer({ out }): SearchSerializer {
    return {
      result: (result) => writeRecord(out, resultRecord(result, []), 'hits', result.hits),
      batch(batch): void {
        const writeHits = hitPrinter(batch, out);
        for (let place = 0; place < batch.results.length; place++) {
          const [opening, closing] = frameOf(resultRecord(batch.result(place), []), 'hits');
          out.text(opening);
          writeHits(place);
          out.text(closing);
          batch.records.forget?.();
        }
      },
    };
  },
};
