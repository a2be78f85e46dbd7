import { resultRecord } from '../../../model/search/result.js';
import { writeRecord } from '../../kit/json/write-record.js';
import type { SearchSerializer, Writer } from '../../writer.js';

export const writer: Writer<SearchSerializer> = {
  takes: [],
  mediaType: 'application/x-ndjson',
  isStateless: () => true,
  serializer: ({ out }) => ({
    result: (result) => writeRecord(out, resultRecord(result, []), 'hits', result.hits),
  }),
};
