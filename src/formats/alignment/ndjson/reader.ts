import type { AlignmentEvent } from '../../../model/alignment/events.js';
import type { AlignmentRecord, SequenceRecord } from '../../../model/alignment/records.js';
import { conform } from '../../kit/json/conform.js';
import { recordReader } from '../../kit/json/record-reader.js';

export const reader = recordReader<AlignmentEvent>({
  type: 'alignment',
  listKey: 'sequences',
  mapping: (input) => ({
    canStart: () => true,
    start: () => input.emit({ type: 'alignmentStart' }),
    item: (item) => input.emit({ type: 'row', row: conform<SequenceRecord>(input, item, 'sequence') }),
    end(record) {
      const whole = conform<AlignmentRecord>(input, { ...record, type: 'alignment', sequences: [] }, 'alignment');
      const { type: _type, sequences: _rows, ...header } = whole;
      input.emit({ type: 'alignmentEnd', header });
    },
  }),
});
