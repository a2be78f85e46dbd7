import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentRecord, SequenceRecord } from '../../../model/alignment/records.js';
import { conform } from '../../kit/json/conform.js';
import { recordReader } from '../../kit/json/record-reader.js';
import { quote } from '../../kit/text.js';

export const reader = recordReader<AlignmentEvent>({
  type: 'alignment',
  listKey: 'sequences',
  mapping: (input) => {
    let width = 0;
    return {
      canStart: () => true,
      start() {
        width = 0;
        input.emit({ type: 'alignmentStart' });
      },
      item(item) {
        const row = conform<SequenceRecord>(input, item, 'sequence');
        width = Math.max(width, row.sequence.length);
        input.emit({ type: 'row', row });
      },
      end(record) {
        const whole = conform<AlignmentRecord>(input, { ...record, type: 'alignment', sequences: [] }, 'alignment');
        const { type: _type, sequences: _rows, ...header } = whole;
        for (const { name, ranges } of [...(header.charsets ?? []), ...(header.datatypes ?? [])]) {
          if (ranges.every(({ start, end }) => start <= end && end <= width)) continue;
          input.fail('MALFORMED', `the set ${quote(name)} is not within the ${width} columns of the rows`);
        }
        input.emit({ type: 'alignmentEnd', header });
      },
    };
  },
});
