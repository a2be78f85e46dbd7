import type { AlignmentEvent } from '../../model/alignment/events.js';
import type { Alphabet } from '../../model/alignment/records.js';
import type { AlignmentEdits } from './edits.js';

/** How events become alignments. */
export interface AlignmentAssembly extends AlignmentEdits {
  /** The kind of residues, in place of what the file says or the letters suggest. */
  alphabet?: Alphabet;
  /** Names rows by their id alone, without `/start-end`. */
  flatNames?: boolean;
  /** Sees every event of an alignment format. */
  onEvent?(event: AlignmentEvent): void;
}
