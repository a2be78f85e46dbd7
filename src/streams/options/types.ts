import type { Renaming } from '../../formats/kit/alignment/passage.js';
import type { InputFormatName, OutputFormatName } from '../../formats/names.js';
import type { FormatReadOptions, FormatWriteOptions } from '../../formats/options.js';
import type { AlignmentSerializer, SearchSerializer, Writer } from '../../formats/writer.js';
import type { AlignmentEvent } from '../../model/alignment/events.js';
import type { Warning } from '../../model/errors.js';
import type { SearchEvent } from '../../model/search/events.js';
import type { AlignmentAssembly } from '../../operations/alignment/options.js';
import type { ResultAssembly, SearchFilters } from '../../operations/search/options.js';

/** The part of a pino logger that the library uses. */
export interface Logger {
  debug(fields: object, message: string): void;
  warn(fields: object, message: string): void;
}

/** What every function and stream takes. */
export interface CommonOptions {
  /** Makes every warning an error, except advice, whose code begins with `NOTE_`. */
  strict?: boolean;
  onWarning?(warning: Warning): void;
  logger?: Logger;
  /** Stops the work, closes the files and ends the threads. */
  signal?: AbortSignal;
}

/** How far the reading of one input has come, in bytes before decompression. */
export interface Progress {
  source: string;
  bytesRead: number;
  /** Known for files and byte arrays. */
  totalBytes?: number;
}

/** How an input is opened and tokenized. */
export interface InputOptions extends CommonOptions, Omit<FormatReadOptions, 'sizes'> {
  /** Sequence lengths by name, for formats that print none, or the path of a file that has them. */
  sizes?: FormatReadOptions['sizes'] | string;
  /** Where what does not fit the memory waits. By default, in the system's folder for temporary files. */
  tempDir?: string;
  /** The input's format. By default its content decides, then its suffix. */
  from?: InputFormatName;
  /** What messages call a source that is not a path. Its suffix counts as a path's would. */
  sourceName?: string;
  /** Keeps what is whole in a damaged input, and warns. */
  lenient?: boolean;
  /** `K/N`: reads only the records that begin in the K-th of N equal byte ranges of a file. */
  shard?: string;
  /** In bytes. */
  maxLineLength?: number;
  /** The most bytes of input that one record held in memory may come from. */
  maxRecordSize?: number;
  /** The most bytes that an input may have once decompressed. */
  maxInputSize?: number;
  /** Is told each input's format before its first record. */
  onFormat?(format: { name: string; kind: 'search' | 'alignment' }): void;
  onProgress?(progress: Progress): void;
}

/** The same once `withSideFiles` has read the files that they name. */
export type ParserOptions = InputOptions & FormatReadOptions;

/** The options of `ResultBuilder`. */
export interface ResultBuilderOptions extends CommonOptions, ResultAssembly {}

/** The options of `AlignmentBuilder`. */
export interface AlignmentBuilderOptions extends CommonOptions, AlignmentAssembly {}

/** How records become bytes. */
export interface OutputOptions extends CommonOptions, FormatWriteOptions {
  /** The output's format. By default the suffix decides, else it is `tsv` for results and `fasta` for alignments. */
  to?: OutputFormatName;
}

/** How bytes reach a destination. */
export interface DestinationOptions {
  /** Compresses the output. A path that ends in `.gz` is compressed by default. */
  gzip?: boolean;
  /** Adds to a file, without repeating its header. */
  append?: boolean;
  /** Writes to the file itself as records come, rather than replacing it once all went well. */
  flush?: boolean;
}

/** How search results become alignments. */
interface Stacking {
  /** Makes one alignment for each query, with the query first and a row for each HSP, in place of a pair for each HSP. */
  stack?: boolean;
}

/** Where only one format is involved, `format` can stand for `from` or `to`. */
interface OneFormat<Name> {
  format?: Name;
}

/** The options of `SearchTokenizer` and `AlignmentTokenizer`. */
export interface TokenizerOptions extends Omit<InputOptions, 'shard'>, OneFormat<InputFormatName> {}

/** The options of `readResults`, `readHits` and `readHsps`. */
export interface ReadResultsOptions extends InputOptions, ResultBuilderOptions, OneFormat<InputFormatName> {}

/** The options of `readBatches`. */
export interface ReadBatchesOptions
  extends InputOptions,
    SearchFilters,
    Pick<FormatWriteOptions, 'fields' | 'level'>,
    OneFormat<InputFormatName> {}

/** The options of `readAlignments`. The filters apply where the input is a search report. */
export interface ReadAlignmentsOptions
  extends InputOptions,
    AlignmentBuilderOptions,
    SearchFilters,
    Stacking,
    OneFormat<InputFormatName> {}

/** The options of `ResultWriter`. */
export interface ResultWriterOptions extends OutputOptions, Stacking, OneFormat<OutputFormatName> {
  /** A writer of your own, in place of a format. */
  writer?: Writer<SearchSerializer>;
}

/** The options of `AlignmentWriter`. */
export interface AlignmentWriterOptions extends OutputOptions, OneFormat<OutputFormatName> {
  /** A writer of your own, in place of a format. */
  writer?: Writer<AlignmentSerializer>;
}

/** The options of `writeResults`. */
export interface WriteResultsOptions extends ResultWriterOptions, DestinationOptions {}

/** The options of `writeAlignments`. */
export interface WriteAlignmentsOptions extends AlignmentWriterOptions, DestinationOptions {}

/** The options of `convert`. */
export interface ConvertOptions
  extends InputOptions,
    Omit<ResultBuilderOptions, 'onEvent'>,
    Omit<AlignmentBuilderOptions, 'onEvent'>,
    Stacking,
    OutputOptions,
    DestinationOptions,
    Renaming {
  /** The most threads that parse, this one included. By default the number of cores, up to 8. */
  threads?: number;
  /** A folder that gets a file for each query or alignment. The destination then gets nothing, and must be a stream. */
  split?: string;
  /** A writer of your own for search results, in place of a format. */
  writer?: Writer<SearchSerializer>;
  /** Sees every event, before any filter. */
  onEvent?(event: SearchEvent | AlignmentEvent): void;
}
