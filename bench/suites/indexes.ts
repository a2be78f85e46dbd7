import { readFileSync } from 'node:fs';
import { blastDigest, CLI, expectSame, toTable } from '../contenders.js';
import { type Contender, compareTimes, race } from '../measure.js';
import { blastReport, distinctXml, repeatedReport, shell, smallReport } from '../workload.js';

/** Making an index, against converting the same file. */
export function indexing(): void {
  for (const [input, copies] of [
    [repeatedReport(6, 100), 100],
    [repeatedReport(5, 10), 10],
  ] as const) {
    const index = (threads: number): Contender => ({
      label: `index, ${threads === 1 ? 'one thread' : 'two threads'}`,
      input,
      command: `${CLI} index '${input}' --threads ${threads}`,
      check: () => expectSame(shell(`head -n 1 '${input}.asi'`), 'alignstream index 1', 'the index'),
    });
    const figures = race({
      tableOnOne: toTable(input, 1, blastDigest(copies)),
      one: index(1),
      tableOnTwo: toTable(input, 2, blastDigest(copies)),
      two: index(2),
    });
    shell(`rm '${input}.asi'`);
    compareTimes(figures.one, figures.tableOnOne);
    compareTimes(figures.two, figures.tableOnTwo);
  }
}

/** One query through the index, against converting a report of 10 KB. It makes 5 GB of XML. */
export function lookup(): void {
  const rows = readFileSync(blastReport(6), 'latin1').split('\n');
  const query = rows[rows.length >> 1]?.split('\t')[0] ?? '';
  const hsps = rows.filter((row) => row.startsWith(`${query}\t`)).length;
  const [small, table, xml] = [smallReport(), repeatedReport(6, 100), distinctXml(100)];
  const through = (label: string, input: string): Contender => ({
    label,
    input,
    // The copies of a query differ in their first two characters. `strict` fails if the index is not used.
    command: `${CLI} convert '${input}' --query '2a${query.slice(2)}' --to blast-tab --strict`,
    check: (output) => expectSame(shell(`wc -l < '${output}'`), hsps, label),
  });
  shell(`${CLI} index '${table}' '${xml}'`);
  const figures = race(
    {
      small: { label: 'a 10 KB report', input: small, command: `${CLI} convert '${small}' --to blast-tab` },
      table: through('one query of a table', table),
      xml: through('one query of XML', xml),
    },
    31,
  );
  shell(`rm '${table}.asi' '${xml}.asi'`);
  compareTimes(figures.table, figures.small);
  compareTimes(figures.xml, figures.small);
}
