import { SeenNames } from '../formats/kit/seen-names.js';
import { copyOf } from '../formats/kit/text.js';
import { ConversionError, ParseError, type Warning } from '../model/errors.js';
import type { Notify, QueriesNotice } from '../model/notices.js';
import type { CommonOptions } from './options/types.js';

/** Returns the function that passes notices on as warnings, or throws them under `strict`. */
export function reporter({ strict, onWarning, logger }: CommonOptions): Notify {
  const told = new Set<string>();
  const queries = new SeenNames();
  const sources = new Map<string, number>();

  // A note, such as advice on other programs, is about no fault of the input or the output.
  const isError = ({ code }: Warning): boolean => Boolean(strict) && !code.startsWith('NOTE_');
  const tell = (warning: Warning): void => {
    const message = copyOf(warning.message);
    onWarning?.({ ...warning, message });
    logger?.warn({ code: warning.code, source: warning.source, format: warning.format, line: warning.line }, message);
  };
  const tellOfInput = (warning: Warning): void => {
    if (isError(warning)) throw new ParseError('STRICT', warning.message, warning);
    tell(warning);
  };
  const tellOfReturns = (notice: QueriesNotice): void => {
    const { source, format, bytes, spans, lines, line } = notice;
    if (!sources.has(source)) sources.set(source, sources.size);
    for (const place of queries.addAll(bytes, spans, sources.get(source) as number)) {
      const name = Buffer.from(bytes.subarray(spans[2 * place], spans[2 * place + 1])).toString();
      const message = `query ${name} returns after other queries, and is read as a second result. Sort the table by query to keep its hits together`;
      notice.done = place;
      tellOfInput({
        code: 'SPLIT_QUERY',
        message,
        source,
        format,
        line: line === undefined ? line : line + (lines[place] as number),
      });
    }
  };

  return (notice) => {
    if (notice.type === 'input') tellOfInput(notice.warning);
    else if (notice.type === 'queries') tellOfReturns(notice);
    else if (!told.has(notice.warning.code)) {
      told.add(notice.warning.code);
      if (isError(notice.warning)) throw new ConversionError('UNWRITABLE', notice.warning.message);
      tell(notice.warning);
    }
  };
}
