import { CLI, expectSame, NODE } from '../contenders.js';
import { compareTimes, race } from '../measure.js';
import { shell, smallReport } from '../workload.js';

/** A report of 10 KB, against starting Node at all. */
export function startup(): void {
  const input = smallReport();
  const check = (output: string): void =>
    expectSame(shell(`wc -l < '${output}'`), shell(`grep -c '<Hsp>' '${input}'`), 'rows');
  const figures = race(
    {
      node: { label: 'node -e 0', input, command: `${NODE} -e 0` },
      ours: { label: 'alignstream', input, command: `${CLI} convert '${input}' --to blast-tab`, check },
    },
    31,
  );
  compareTimes(figures.ours, figures.node);
}
