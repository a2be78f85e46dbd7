/// <reference types="node" preserve="true" />
export { describeFormats, type FormatInfo } from './formats/catalog.js';
export type { AlignmentFormat, Format, SearchFormat } from './formats/format.js';
export type { InputFormatName, OutputFormatName } from './formats/names.js';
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
export * from './model/index.js';
export type { SearchFilters } from './operations/search/options.js';
export { convert } from './streams/convert.js';
export { type OpenIndexOptions, openIndex, type RecordIndex } from './streams/indexes/open-index.js';
export type { Source } from './streams/input/source.js';
export type {
  AlignmentBuilderOptions,
  AlignmentWriterOptions,
  ConvertOptions,
  Logger,
  Progress,
  ReadAlignmentsOptions,
  ReadBatchesOptions,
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
  readBatches,
  readHits,
  readHsps,
  readResults,
} from './streams/read.js';
export { reciprocalHits } from './streams/reciprocal.js';
export type { RecordReader } from './streams/record-reader.js';
export type { RowBatch } from './streams/row-batch.js';
export {
  AlignmentBuilder,
  AlignmentTokenizer,
  AlignmentWriter,
  ResultBuilder,
  ResultWriter,
  SearchTokenizer,
} from './streams/transforms.js';
export { writeAlignments, writeResults } from './streams/write.js';
