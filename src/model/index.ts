// The entry `alignstream/model`: the records and all computing on them, with nothing of Node's.
export * from './alignment/index.js';
export { ConversionError, OptionError, ParseError, type ParseErrorCode, type Warning } from './errors.js';
export type { HspInit, SearchEvent } from './search/events.js';
export { Hit } from './search/hit.js';
export { Hsp, type HspContext, type ResidueClass } from './search/hsp.js';
export type { HspSide } from './search/hsp-side.js';
export type { Iteration } from './search/iterations.js';
export type * from './search/records.js';
export { Result } from './search/result.js';
