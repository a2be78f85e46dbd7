import type { Format } from '../../formats/format.js';
import type { Notify } from '../../model/notices.js';
import type { EventSink } from '../../streams/parse/stretch-parser.js';

/** Some records that follow each other, and can be read without the others. */
export interface Bundle {
  count: number;
  /** About how many bytes reading it takes. */
  size: number;
  /** Gives its records to a sink, yielding now and then. `notify` hears of its queries, if no one has yet. */
  read(sink: EventSink, notify?: Notify): Iterable<void>;
}

/** The bundles of a file, as they are found. Each comes with a line for the name of each record. */
export interface Bundling {
  /** Absent for an empty file. */
  format: Format | undefined;
  bundles: AsyncIterable<[Bundle, names: Uint8Array]> | Iterable<[Bundle, names: Uint8Array]>;
  /** Whether an index could be written for the file, and none fits it. */
  lacksIndex: boolean;
  close(): void;
}
