/** Why an input could not be read. */
export type ParseErrorCode =
  /** The content is in no format that we know. */
  | 'UNKNOWN_FORMAT'
  /** The content is recognised, but is a layout or container that cannot be read. */
  | 'UNSUPPORTED'
  /** The content has two readings, or needs an option to be understood. */
  | 'AMBIGUOUS'
  /** The content breaks the rules of its format. */
  | 'MALFORMED'
  /** The input ends too early. */
  | 'TRUNCATED'
  /** A line, a record or a nesting is over its limit. */
  | 'LIMIT_EXCEEDED'
  /** A warning that `strict` turned into an error. */
  | 'STRICT';

/** A place in an input. */
export interface InputPosition {
  /** The path, or a label such as `<stdin>`. */
  source?: string;
  /** The format's name, once it is known. */
  format?: string;
  /** Counted from 1, in the decompressed text. */
  line?: number;
}

/** An oddity that did not stop the work. */
export interface Warning extends InputPosition {
  /** The kind of oddity, in upper case. Repeats of one kind share it. */
  code: string;
  message: string;
}

/** Puts `source:line:` before a reason, as compilers do. */
export function locate(reason: string, { source, line }: InputPosition): string {
  const place = source === undefined ? line && `line ${line}` : line === undefined ? source : `${source}:${line}`;
  return place ? `${place}: ${reason}` : reason;
}

/** The input is damaged, cut short or not understood. */
export class ParseError extends Error {
  override readonly name = 'ParseError';
  readonly code: ParseErrorCode;
  /** The cause alone; `message` has the place before it. */
  readonly reason: string;
  readonly source: string | undefined;
  readonly format: string | undefined;
  readonly line: number | undefined;
  /** @internal The option that gets past it, which `message` has after the cause. */
  readonly advice: string | undefined;

  constructor(code: ParseErrorCode, reason: string, position: InputPosition = {}, advice?: string) {
    super(locate(advice ? `${reason}. ${advice}` : reason, position));
    this.advice = advice;
    this.code = code;
    this.reason = reason;
    this.source = position.source;
    this.format = position.format;
    this.line = position.line;
  }
}

/** The input is sound, but lacks a value that is needed, or holds what the output cannot. */
export class ConversionError extends Error {
  override readonly name = 'ConversionError';
  readonly code: 'MISSING_VALUE' | 'UNWRITABLE';

  constructor(code: 'MISSING_VALUE' | 'UNWRITABLE', message: string) {
    super(message);
    this.code = code;
  }
}

/** An option has a wrong value, or does not fit the others. */
export class OptionError extends Error {
  override readonly name = 'OptionError';
  readonly code = 'INVALID_OPTION';
}

/** Gives a place to a `ParseError` from a layer that knows none. Any other error is returned as it is. */
export function placed(error: unknown, position: InputPosition): unknown {
  if (!(error instanceof ParseError) || error.source !== undefined) return error;
  return new ParseError(error.code, error.reason, position, error.advice);
}

/** The end of the advice on a limit that follows the heap. */
export const MORE_HEAP = 'or give Node more memory with NODE_OPTIONS=--max-old-space-size=MB';
