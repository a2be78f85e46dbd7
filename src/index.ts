/// <reference types="node" preserve="true" />
export { describeFormats, type FormatInfo } from './formats/catalog.js';
export type { AlignmentFormat, Format, SearchFormat } from './formats/format.js';
export type { FormatReadOptions, FormatWriteOptions } from './formats/options.js';
export type { Output } from './formats/output.js';
export type {
  BlockContext,
  BlockReader,
  BlockTokenizer,
  Head,
  LineInput,
  LineReader,
  ReadContext,
  Reader,
  Reading,
  Splitting,
  Verdict,
} from './formats/reader.js';
export { registerFormat } from './formats/registry.js';
export { type ParseHspOptions, parseHsp } from './formats/search/blast-text/parse-hsp.js';
export type { AlignmentSerializer, SearchSerializer, WriteContext, Writer } from './formats/writer.js';
export * from './model/alignment/index.js';
export { ConversionError, OptionError, ParseError, type ParseErrorCode, type Warning } from './model/errors.js';
export type { HspInit, SearchEvent } from './model/search/events.js';
export { Hit } from './model/search/hit.js';
export { Hsp, type HspContext, type ResidueClass } from './model/search/hsp.js';
export type { HspSide } from './model/search/hsp-side.js';
export type { Iteration } from './model/search/iterations.js';
export type * from './model/search/records.js';
export { Result } from './model/search/result.js';
export type { SearchFilters } from './operations/search/options.js';
export { convert } from './streams/convert.js';
export type { Source } from './streams/input/source.js';
export type {
  AlignmentBuilderOptions,
  AlignmentWriterOptions,
  ConvertOptions,
  Logger,
  Progress,
  ReadAlignmentsOptions,
  ReadResultsOptions,
  ResultBuilderOptions,
  ResultWriterOptions,
  TokenizerOptions,
  WriteAlignmentsOptions,
  WriteResultsOptions,
} from './streams/options/types.js';
export type { Destination } from './streams/output/destination.js';
export {
  type HitInContext,
  type HspInContext,
  readAlignments,
  readHits,
  readHsps,
  readResults,
} from './streams/read.js';
export type { RecordReader } from './streams/record-reader.js';
export {
  AlignmentBuilder,
  AlignmentTokenizer,
  AlignmentWriter,
  ResultBuilder,
  ResultWriter,
  SearchTokenizer,
} from './streams/transforms.js';
export { writeAlignments, writeResults } from './streams/write.js';
