import { arena } from '../../../model/batch/arena.js';
import type { BatchStep } from '../../../model/batch/batch.js';
import { lacksAt } from '../../../model/batch/columns.js';
import type { Rows } from '../../../model/batch/rows.js';
import { OptionError } from '../../../model/errors.js';
import type { Notify } from '../../../model/notices.js';
import { judgingHsps } from '../filters.js';
import { FOR_LENGTHS, type Limit } from '../limits.js';
import type { SearchFilters } from '../options.js';
import { Condition } from './condition.js';
import { UNKNOWN } from './truths.js';

const MARGINS = [-1, Number.NaN, 1];
const NEEDS_LENGTH = /^[qs](?:len|covs|covhsp)$/;

/** Drops the HSPs for which an expression is false, and the hits that have none left. */
export function filteringWhere({ where, whereLists }: SearchFilters, notify: Notify, next: BatchStep): BatchStep {
  if (where === undefined) return next;
  const condition = new Condition(where, whereLists);
  if (condition.files.length > 0 && !whereLists)
    throw new OptionError('--where cannot read a file here. List the names');
  const limits = (): Limit[] => [limitOf(condition)];
  return judgingHsps(limits(), limits(), notify, next);
}

function limitOf(condition: Condition): Limit {
  const limit: Limit = {
    flag: '--where',
    needs: '',
    margins(rows: Rows): Float64Array {
      const truths = condition.test(rows);
      const unknown = truths.indexOf(UNKNOWN);
      if (unknown >= 0) Object.assign(limit, lackOf(condition, rows, unknown));
      const margins = arena.numbers(rows.length);
      for (let row = 0; row < margins.length; row++) margins[row] = MARGINS[truths[row] as number] as number;
      return margins;
    },
  };
  return limit;
}

/** Why a condition is neither true nor false for a row. */
function lackOf({ fields }: Condition, rows: Rows, row: number): Pick<Limit, 'needs' | 'advice'> {
  const names = [...fields.values()].filter(({ column }) => lacksAt(column(rows), row)).map(({ name }) => name);
  if (names.length === 0) return { needs: 'a number, rather than 0 / 0 or a text', advice: undefined };
  const guard = `To drop such rows, add: ${names[0]} is not null and (…)`;
  const needsLength = names.some((name) => NEEDS_LENGTH.test(name));
  return { needs: names.join(' and '), advice: needsLength ? `${FOR_LENGTHS}. ${guard}` : guard };
}
