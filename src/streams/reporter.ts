import { SeenNames } from '../formats/kit/seen-names.js';
import { copyOf } from '../formats/kit/text.js';
import { ConversionError, ParseError, type Warning } from '../model/errors.js';
import type { Notify, QueriesNotice } from '../model/notices.js';
import type { SearchFilters } from '../operations/search/options.js';
import { needsQueriesTogether } from '../operations/search/pipeline.js';
import { queriesIn } from '../operations/search/queries.js';
import type { CommonOptions, ConvertOptions } from './options/types.js';
import { refusingEmptyAnswers } from './unaligned.js';

const MOST_NAMED = 10;
const UNDER_STRICT = 'Without --strict this is only a warning';

/** Returns the function that passes notices on as warnings, or throws them under `strict`. */
export function reporter(options: CommonOptions & SearchFilters & Pick<ConvertOptions, 'shard'>): Notify {
  const { strict, onWarning, logger, query = [], shard } = options;
  const found = new Set<number>();
  const isAcrossInputs = needsQueriesTogether(options);
  const told = new Set<string>();
  // The other shards may have the alignments.
  const checkAnswer = shard === undefined ? refusingEmptyAnswers() : undefined;
  // Remembering the names takes time and memory.
  const isHeard = Boolean(strict || onWarning || logger);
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
    if (isError(warning)) throw new ParseError('STRICT', warning.message, warning, UNDER_STRICT);
    tell(warning);
  };
  const tellOfReturns = (notice: QueriesNotice): void => {
    if (!isHeard) return;
    const { source, format, bytes, spans, lines, line } = notice;
    if (!sources.has(source)) sources.set(source, sources.size);
    for (const place of queries.addAll(bytes, spans, isAcrossInputs ? 0 : (sources.get(source) as number))) {
      const name = Buffer.from(bytes.subarray(spans[2 * place], spans[2 * place + 1])).toString();
      const message = `query ${name} returns, and is read as a second result. --group joins all that a query has, in any order and across inputs`;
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

  /** Each shard has only some of the queries. */
  const tellOfMissing = (): void => {
    const missing = shard === undefined ? queriesIn(query).filter((_, place) => !found.has(place)) : [];
    const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : '';
    const message = `--query: the input has no query named ${missing.slice(0, MOST_NAMED).join(', ')}${more}`;
    if (missing.length > 0 && strict) throw new ConversionError('MISSING_VALUE', message);
    if (missing.length > 0) tell({ code: 'QUERY_NOT_FOUND', message });
  };

  return (notice) => {
    checkAnswer?.(notice);
    if (notice.type === 'aligned') return;
    if (notice.type === 'found') for (const place of notice.places) found.add(place);
    else if (notice.type === 'end') tellOfMissing();
    else if (notice.type === 'input') tellOfInput(notice.warning);
    else if (notice.type === 'queries') tellOfReturns(notice);
    else if (!told.has(notice.warning.code)) {
      told.add(notice.warning.code);
      if (isError(notice.warning))
        throw new ConversionError('UNWRITABLE', `${notice.warning.message}. ${UNDER_STRICT}`);
      tell(notice.warning);
    }
  };
}
