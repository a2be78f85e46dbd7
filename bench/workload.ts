// Makes the inputs on first use and keeps them in bench/data.
import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';

const DATA = resolve('bench/data');
const PROTEINS = '/usr/share/doc/mmseqs2/example-data';

/** The path of a file in the data folder. */
export function dataPath(name: string): string {
  mkdirSync(DATA, { recursive: true });
  return resolve(DATA, name);
}

/** Runs a command with bash in the data folder, and returns what it prints. */
export function shell(command: string): string {
  return execFileSync('bash', ['-o', 'pipefail', '-c', command], { cwd: dataPath('.'), encoding: 'utf8' }).trim();
}

/** A file of the data folder. If it is not there yet, it is made from what a command prints or a generator yields. */
export function made(name: string, recipe: () => string | Iterable<string>): string {
  const path = dataPath(name);
  if (existsSync(path)) return path;
  const steps = recipe();
  const partial = `${path}.partial`;
  console.error(`making ${name}`);
  rmSync(partial, { force: true });
  if (typeof steps === 'string') shell(`(${steps}) > '${partial}'`);
  else for (const text of steps) appendFileSync(partial, text, 'latin1');
  renameSync(partial, path);
  return path;
}

/** The 500 query and 20,000 database proteins of Debian's mmseqs2-examples. */
export function proteins(which: 'QUERY' | 'DB'): string {
  return made(`${which}.fasta`, () => `gzip -dc ${PROTEINS}/${which}.fasta.gz`);
}

/** The one real BLASTP search, in any `-outfmt`. */
export function blastReport(outfmt: number): string {
  const archive = made('search.asn', () => {
    shell(`makeblastdb -in '${proteins('DB')}' -title db -dbtype prot -out db`);
    return `blastp -query '${proteins('QUERY')}' -db db -outfmt 11 -num_threads ${availableParallelism()}`;
  });
  return made(`blast-1.${outfmt}`, () => `blast_formatter -archive '${archive}' -outfmt ${outfmt}`);
}

/** Where the queries of a report begin and end, and what stands between two copies of them. */
interface Layout {
  first: string;
  after: string;
  joint?: string;
}

const LAYOUTS: Record<number, Layout> = {
  0: { first: 'Query= ', after: '  Database: ' },
  5: { first: '<Iteration>', after: '</BlastOutput_iterations>' },
  15: { first: '{\n    "report"', after: ']\n}', joint: ',\n' },
  16: { first: '<BlastOutput2>', after: '</BlastXML2>' },
};

/** The text of a report that has its queries several times. */
export function* withQueriesRepeated(
  path: string,
  { first, after, joint = '' }: Layout,
  times: number,
): Generator<string> {
  const text = readFileSync(path, 'latin1');
  const [start, end] = [text.indexOf(first), text.lastIndexOf(after)];
  yield text.slice(0, end);
  for (let copy = 1; copy < times; copy++) yield joint + text.slice(start, end);
  yield text.slice(end);
}

/** A query that returns in a table would be warned of, so each copy has names of its own. */
function* withRowsRepeated(path: string, times: number): Generator<string> {
  const text = readFileSync(path, 'latin1');
  for (let copy = 0; copy < times; copy++) yield text.replace(/^../gm, copy.toString(36).padStart(2, '0'));
}

/** A table's rows several times over, each time with another number where `place` matches in their queries' names. */
export function* renamedCopies(path: string, place: RegExp, times: number): Generator<string> {
  const [, header = '', rows = '', footer = ''] =
    /^((?:[@#][^\n]*\n)*)(.*?\n)(#.*)?$/s.exec(readFileSync(path, 'latin1')) ?? [];
  yield header;
  for (let copy = 0; copy < times; copy++) yield rows.replace(place, `$&${copy}.`);
  yield footer;
}

/** The real search with its queries repeated. */
export function repeatedReport(outfmt: number, times: number): string {
  const [path, layout] = [blastReport(outfmt), LAYOUTS[outfmt]];
  return made(`blast-${times}.${outfmt}`, () =>
    layout ? withQueriesRepeated(path, layout, times) : withRowsRepeated(path, times),
  );
}

/** A file made of copies of another. */
export function repeatedFile(path: string, name: string, times: number): string {
  return made(name, () => `for copy in $(seq ${times}); do cat '${path}'; done`);
}

/** The first 10 KB of the real search, as whole XML. */
export function smallReport(): string {
  return made('small.xml', function* () {
    const text = readFileSync(blastReport(5), 'latin1');
    yield text.slice(0, text.indexOf('</Hit>', 10_000));
    yield '</Hit>\n</Iteration_hits>\n</Iteration>\n</BlastOutput_iterations>\n</BlastOutput>\n';
  });
}

/** The real search as XML with its queries repeated, under the names that they have in the repeated table. */
export function distinctXml(times: number): string {
  return made(`distinct-${times}.5`, function* () {
    let copy = 0;
    for (const text of withQueriesRepeated(blastReport(5), LAYOUTS[5] as Layout, times))
      yield text.replace(/(?<=<Iteration_query-def>)../g, (copy++).toString(36).padStart(2, '0'));
  });
}
