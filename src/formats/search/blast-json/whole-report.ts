import { ParseError } from '../../../model/errors.js';
import type { SearchEvent } from '../../../model/search/events.js';
import type { ReadContext } from '../../reader.js';
import { ReportMapping } from './report-mapping.js';

type Context = Pick<ReadContext<SearchEvent>, 'emit' | 'warn' | 'fail'>;

/**
 * Parses a report at once and emits it. If anything is wrong with it, it emits nothing and returns false: parsing
 * it piece by piece then finds the line, and the hits that are whole.
 */
export function readWholeReport(context: Context, text: string, line: number): boolean {
  const events: SearchEvent[] = [];
  const warnings: Parameters<Context['warn']>[] = [];
  const trial: Context = {
    emit: (event) => events.push(event),
    warn: (...warning) => warnings.push(warning),
    fail: context.fail,
  };
  try {
    new ReportMapping(trial).finish(JSON.parse(text), line);
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof ParseError) return false;
    throw error;
  }
  for (const warning of warnings) context.warn(...warning);
  for (const event of events) context.emit(event);
  return true;
}
