import { rmSync, statSync } from 'node:fs';
import { CLI, digestOfTable, expectSame, program, sameBytes } from '../contenders.js';
import { type Contender, compareRates, compareTimes, race } from '../measure.js';
import { dataPath, made, proteins, renamedCopies, repeatedReport, shell } from '../workload.js';

const COLUMNS = 'qseqid sseqid pident length mismatch gapopen qstart qend sstart send evalue bitscore'.split(' ');

/** All rows of each query's best subject, as `--best` gives them. A subject's rows stand together. */
const BEST_HIT = `'function end_hit() { if (bits > best) { best = bits; kept = rows }; bits = -1; rows = "" }
  $1 != query { end_hit(); printf "%s", kept; query = $1; hit = $2; best = -1 }
  $2 != hit { end_hit(); hit = $2 }
  { rows = rows $0 "\\n"; if ($12 > bits) bits = $12 + 0 }
  END { end_hit(); printf "%s", kept }'`;

/** Races a job on one thread against mawk doing the same, whose bytes ours must be. It returns ours. */
export function againstMawk(job: string, input: string, flags: string, script: string): Contender {
  const mawk = `mawk -F '\\t' -v 'OFS=\\t' ${script} '${input}'`;
  const command = `${CLI} convert '${input}' --to blast-tab --threads 1 ${flags}`;
  // Our rows have BLAST's forms of numbers, and no space after a title.
  const withoutDecimals = `cut -f 1,2,4-10,13-`;
  const check = flags.includes('stitle')
    ? (output: string): void =>
        void shell(`cmp <(${mawk} | ${withoutDecimals} | sed 's, *$,,') <(${withoutDecimals} '${output}')`)
    : sameBytes(mawk);
  const ours = { label: job, input, command, check };
  const figures = race({ mawk: { label: 'mawk', input, command: mawk }, ours });
  compareRates(figures.ours, figures.mawk);
  console.log();
  return ours;
}

/** Everyday jobs on a table, against mawk. */
export function table(): void {
  const input = repeatedReport(6, 100);
  const filter = ['--max-evalue 1e-10', `'$11 <= 1e-10'`] as const;
  const plain = againstMawk('--max-evalue', input, ...filter);
  againstMawk(
    '--max-evalue --fields',
    input,
    `${filter[0]} --fields qseqid,sseqid,evalue`,
    `'$11 <= 1e-10 { print $1, $2, $11 }'`,
  );
  againstMawk('--max-evalue --best', input, `${filter[0]} --best`, BEST_HIT.replace("'", "'$11 > 1e-10 { next }\n"));
  const singles = made(
    'singles.6',
    () => `mawk -F '\\t' -v 'OFS=\\t' 'NR <= 3000000 { $1 = "read" NR; print }' '${input}'`,
  );
  againstMawk('3 million queries of one row', singles, ...filter);
  const titled = againstMawk(
    'DIAMOND with titles',
    diamondTable(),
    `${filter[0]} --input-fields 'std qlen slen stitle' --fields 'std qlen slen stitle'`,
    // mawk takes DIAMOND's smallest e-values for text, unless it is made to compute with them.
    `'$11 + 0 <= 1e-10'`,
  );
  const siblings = race({ plain, titled });
  compareRates(siblings.titled, siblings.plain);
}

/** A real DIAMOND search of the same proteins, with its queries repeated. */
function diamondTable(): string {
  const search = made('diamond-1.tsv', () => {
    shell(`diamond makedb --quiet --in '${proteins('DB')}' -d diamond`);
    return `diamond blastp --quiet -q '${proteins('QUERY')}' -d diamond -k 500 -f 6 ${COLUMNS.join(' ')} qlen slen stitle`;
  });
  return made('diamond.tsv', () => renamedCopies(search, /^../gm, Math.ceil(3e8 / statSync(search).size)));
}

/** A table as DuckDB reads it. */
export function duckdbTable(path: string): string {
  return `read_csv('${path}', delim = '\t', header = false, names = [${COLUMNS.map((name) => `'${name}'`)}])`;
}

/** A table to Parquet on two threads, against DuckDB. */
export function parquet(): void {
  const input = repeatedReport(6, 100);
  const sizes: number[] = [];
  const writing = (label: string, command: string): Contender => ({
    label,
    input,
    command,
    check(output: string): void {
      const digest = `SELECT count(*), sum(qstart + qend + sstart + send) FROM read_parquet('${output}')`;
      expectSame(shell(`${program('duckdb')} 2 "${digest}"`).split(' '), digestOfTable(input), label);
      sizes.push(statSync(output).size);
    },
  });
  const copy = `COPY (FROM ${duckdbTable(input)}) TO '/dev/stdout' (FORMAT parquet, USE_TMP_FILE false)`;
  const figures = race({
    duckdb: writing('DuckDB, two threads', `${program('duckdb')} 2 "${copy}"`),
    ours: writing('alignstream, two threads', `${CLI} convert '${input}' --to parquet --threads 2`),
  });
  const [theirs = 0, ours = 0] = sizes;
  compareTimes(figures.ours, figures.duckdb);
  console.log(`- ${(ours / 1e6).toFixed(1)} MB: ${(ours / theirs).toFixed(2)} times the size of DuckDB's file`);
}

/** Two threads against one, at sizes where none starts and on 2 GB. */
export function threads(): void {
  for (const [outfmt, smaller, copies] of [
    [5, [1, 3, 10], 40],
    [0, [], 60],
    [6, [40, 100], 680],
  ] as const) {
    for (const few of smaller) {
      const figures = race({ one: onThreads(1, outfmt, few), two: onThreads(2, outfmt, few) });
      compareRates(figures.two, figures.one);
      console.log();
    }
    const figures = race({
      one: onThreads(1, outfmt, copies),
      two: onThreads(2, outfmt, copies),
      halves: inHalves(outfmt, copies),
    });
    compareRates(figures.two, figures.one);
    compareRates(figures.halves, figures.one);
    console.log();
  }
}

function onThreads(count: number, outfmt: number, copies: number): Contender {
  const input = repeatedReport(outfmt, copies);
  const job = `${CLI} convert '${input}' --to blast-tab --quiet --max-evalue 1e-10 --threads`;
  const label = count === 1 ? `one thread, on -outfmt ${outfmt}` : 'two threads';
  return { label, input, command: `${job} ${count}`, check: sameBytes(`${job} 1`) };
}

/** What the machine's second core is worth to a job when nothing has to be cut, shared or put in order. */
function inHalves(outfmt: number, copies: number): Contender {
  const { input, command } = onThreads(1, outfmt, copies / 2);
  const second = dataPath('second-half');
  return {
    label: 'two processes, each on a file of half the size',
    input,
    processes: 2,
    command: `{ ${command} > '${second}' & ${command} && wait $!; }`,
    check: (first) => [first, second].forEach(sameBytes(command)),
    cleanUp: () => rmSync(second),
  };
}
