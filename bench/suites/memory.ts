import { readFileSync, rmSync } from 'node:fs';
import { blastDigest, CLI, expectSame, program, times, toTable } from '../contenders.js';
import { compareRates, compareTimes, race } from '../measure.js';
import { blastReport, made, repeatedReport, shell } from '../workload.js';

const MILLION = 1_000_000;

/** One query with a million hits: the first query's first hit, under a million names. */
function millionHits(outfmt: 0 | 5): string {
  return made(`million.${outfmt}`, function* () {
    const report = readFileSync(blastReport(outfmt), 'latin1');
    const name = readFileSync(blastReport(6), 'latin1').split('\t', 2)[1] ?? '';
    const between = (from: string, to: string): string => {
      const start = report.indexOf(from);
      return report.slice(start, report.indexOf(to, start + 1));
    };
    function* copies(text: string): Generator<string> {
      for (let first = 0; first < MILLION; first += 1000) {
        yield Array.from({ length: 1000 }, (_, at) =>
          text.replace(name, `hit${first + at}`.padEnd(name.length, '_')),
        ).join('');
      }
    }
    if (outfmt === 5) {
      yield report.slice(0, report.indexOf('<Hit>'));
      yield* copies(`${between('<Hit>', '</Hit>')}</Hit>\n`);
      yield between('</Iteration_hits>', '<Iteration>') + report.slice(report.lastIndexOf('</BlastOutput_iterations>'));
    } else {
      const table = report.indexOf(`\n${name}`, report.indexOf('Sequences producing')) + 1;
      yield report.slice(0, table);
      yield* copies(report.slice(table, report.indexOf('\n', table) + 1));
      yield '\n';
      yield* copies(between('\n>', '\n>'));
      yield between('\n\nLambda', 'Query= ') + report.slice(report.lastIndexOf('  Database: '));
    }
  });
}

/** Time and memory at ten times the size, behind a slow consumer, and for one huge query. It needs 7 GB of disk. */
export function memory(): void {
  for (const [name, outfmt, copies] of [
    ['XML', 5, 10],
    ['Text', 0, 15],
  ] as const) {
    const [tenth, whole, million] = [
      repeatedReport(outfmt, copies),
      repeatedReport(outfmt, copies * 10),
      millionHits(outfmt),
    ];
    const digest = blastDigest(1, outfmt);
    const large = toTable(whole, 1, times(digest, copies * 10), '--quiet');
    const figures = race(
      {
        tenth: { ...toTable(tenth, 1, times(digest, copies), '--quiet'), label: `${name}, a tenth` },
        whole: { ...large, label: `${name}, whole` },
        two: { ...toTable(whole, 2, times(digest, copies * 10), '--quiet'), label: `${name}, whole, two threads` },
        slow: {
          ...large,
          label: `${name}, whole, read at 10 MB/s`,
          command: `${large.command} | ${program('slow-consumer')}`,
        },
        million: {
          label: `${name}, one query with a million hits`,
          input: million,
          command: `${CLI} convert '${million}' --to blast-tab --threads 1`,
          check: (output) => expectSame(shell(`cut -f 2 '${output}' | uniq | wc -l`), MILLION, 'hits'),
        },
      },
      1,
    );
    compareTimes(figures.whole, figures.tenth);
    compareRates(figures.two, figures.whole);
    const [count = 0, bytes = 0] = shell(`${program('keep-hits', '--expose-gc')} '${whole}'`)
      .split(' ')
      .map(Number);
    console.log(`- keeping one hit in a thousand: ${count} hits hold ${(bytes / count / 1000).toFixed(1)} KB each\n`);
    for (const path of [whole, million]) rmSync(path);
  }
}
