// The tags under which A2M and A3M keep what the model has no other place for.

/** The `#` line at the top: HH-suite's name of the alignment, or ColabFold's lengths and counts of chains. */
export const HEADER_TAG = 'A3M';

/** The following are only read for a writer of A3M. This one has the width at which a row is wrapped. */
export const WRAP_TAG = 'wrap';

/** One for each of HH-suite's structure lines, in their order: how many rows stand before it. */
export const PLACE_TAG = 'place';

/** A NUL byte ends the alignment. */
export const NUL_TAG = 'NUL';

/** ColabFold's line, such as `12,30` and `1,2` with a tab between them. */
export const CHAINS = /^(\d+(?:,\d+)*)\t\d+(?:,\d+)*$/;
