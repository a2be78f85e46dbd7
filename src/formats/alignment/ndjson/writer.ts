import { writeRecord } from '../../kit/json/write-record.js';
import type { AlignmentSerializer, Writer } from '../../writer.js';

export const writer: Writer<AlignmentSerializer> = {
  takes: ['nameMap'],
  mediaType: 'application/x-ndjson',
  isStateless: () => true,
  serializer: ({ out }) => ({
    positionsApart: true,
    alignment(alignment) {
      const record = alignment.toJSON();
      writeRecord(out, record, 'sequences', record.sequences);
    },
  }),
};
