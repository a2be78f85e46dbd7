import { arena } from '../../model/batch/arena.js';
import type { Batch, BatchStep } from '../../model/batch/batch.js';
import { ITERATION } from '../../model/batch/keys.js';
import { Rows } from '../../model/batch/rows.js';
import type { Notify } from '../../model/notices.js';
import type { SearchFilters } from './options.js';

/** Keeps the hits of one round. A search that marks none has one. It takes whole results. */
export function keepingRound({ round, group, swap }: SearchFilters, notify: Notify, next: BatchStep): BatchStep {
  // Grouping has picked the round, since each search has its own last.
  if (round === undefined || group || swap) return next;
  const warn = (code: string, message: string): void => notify({ type: 'once', warning: { code, message } });

  const mark = (batch: Batch, place: number, rounds: Float64Array, hits: Uint8Array): void => {
    const [from, to] = [batch.hitBounds[place] as number, batch.hitBounds[place + 1] as number];
    if (from === to) return;
    const isMarked = !Number.isNaN(rounds[from]);
    // The last round may have found nothing.
    let last = isMarked ? (batch.result(place).rounds ?? 1) : 1;
    for (let hit = from; hit < to; hit++) last = Math.max(last, rounds[hit] || 1);
    const wanted = round === 'last' ? last : round;
    for (let hit = from; hit < to; hit++) hits[hit] = Number((rounds[hit] || 1) === wanted);
    if (!isMarked)
      warn(
        'NO_ROUNDS',
        'the input marks no rounds, so --round takes all hits for round 1. psiblast marks them in -outfmt 0, 5 and 7, but not in 6',
      );
    else if (wanted > last)
      warn(
        'NO_SUCH_ROUND',
        `query ${batch.result(place).query.name} ended after round ${last}, so it has no hits here, nor have others like it. --round last keeps each one's last`,
      );
  };

  return (batch) => {
    const rounds = new Rows(batch, 'hit').column(ITERATION);
    const hits = arena.bytes(rounds.length);
    for (let place = 0; place < batch.results.length; place++) mark(batch, place, rounds, hits);
    next(batch.select({ hits }));
  };
}
