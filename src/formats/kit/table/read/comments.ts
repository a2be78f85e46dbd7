import type { Database, ResultHeader } from '../../../../model/search/records.js';
import { columnsNamed, isFieldName } from './column-names.js';

/** What comments say of the search as a whole. */
export type Report = Pick<ResultHeader, 'algorithm' | 'algorithmVersion' | 'database' | 'parameters'>;

/** What a comment line says. */
export type Comment =
  | { type: 'program'; report: Report }
  | { type: 'detail'; change(report: Report): Report }
  | { type: 'query'; title: string }
  | { type: 'iteration' | 'count'; number: number }
  | { type: 'fields'; columns: string[] | undefined }
  | { type: 'webRequest' | 'ending' }
  | { type: 'failure'; message: string }
  | { type: 'other'; text: string };

const BLAST_PROGRAM = /^((?:psi|phi|delta|rps|mega)?-?t?blast[npx]?)(?: +(\d\S*)(?: \[.*)?)?$/i;
const ANY_PROGRAM = /^([A-Z][\w-]*)(?: +(\S.*))?$/;
/** BLAST+ has ended its tables with a count of the queries since this version. */
const FIRST_WITH_ENDING = [2, 2, 24];

/** Each kind of comment, by its text after the `#`. */
const KINDS: [pattern: RegExp, read: (first: string, second: string | undefined) => Comment][] = [
  [/^Query:\s*(.*)/s, (title) => ({ type: 'query', title })],
  [/^(\d{1,15}) hits found$/, (count) => ({ type: 'count', number: Number(count) })],
  [/^Fields:(.*)/s, (names) => ({ type: 'fields', columns: columnsListed(names) })],
  [/^Database:\s*(.*)/s, (name) => detail((report) => ({ ...report, database: { name } }))],
  [/^Iteration: *(\d{1,4})$/, (round) => ({ type: 'iteration', number: Number(round) })],
  [/^\S+ processed \d+ queries$|^EXIT: /, () => ({ type: 'ending' })],
  [BLAST_PROGRAM, (name, version) => ({ type: 'program', report: programNamed(name, version) })],
  [/^RID: /, () => ({ type: 'webRequest' })],
  [/^DIAMOND v(\d+(?:\.\d+)*)/, (version) => ({ type: 'program', report: { algorithmVersion: `DIAMOND ${version}` } })],
  [/^Invocation: \S+ (blast[px]) /, (name) => detail((report) => ({ ...report, algorithm: name.toUpperCase() }))],
  // The rest are WU-BLAST's.
  [/^Letters: (\d{1,15})$/, (count) => databaseDetail({ letters: Number(count) })],
  [/^Records: (\d{1,15})$/, (count) => databaseDetail({ entries: Number(count) })],
  [/^((?:FATAL|ERROR):.*)/, (message) => ({ type: 'failure', message })],
];

function detail(change: (report: Report) => Report): Comment {
  return { type: 'detail', change };
}

function databaseDetail(part: Database): Comment {
  return detail((report) => ({ ...report, database: { ...report.database, ...part } }));
}

/** Reads a decoded line that begins with `#`. */
export function readComment(line: string): Comment {
  const text = line.slice(1).trim();
  for (const [pattern, read] of KINDS) {
    const match = pattern.exec(text);
    if (match) return read(match[1] ?? '', match[2]);
  }
  return { type: 'other', text };
}

/** DIAMOND goes on so after the label of a column that holds lists. */
const LIST_REMARK = /, separated by a '[^']*'(?: \([^)]*\))?/g;

/** Every block of a report repeats its list. */
let lastList: { names: string; columns: string[] | undefined } | undefined;

/** The columns in a list of labels, which WU-BLAST parts with tabs. Nothing, if it names no field. */
export function columnsListed(names: string): string[] | undefined {
  if (lastList?.names !== names) {
    const labels = names
      .replace(LIST_REMARK, '')
      .split(/[,\t]/)
      .flatMap((label) => label.trim() || []);
    lastList = { names, columns: labels.some(isFieldName) ? columnsNamed(labels) : undefined };
  }
  return lastList.columns;
}

/** The program in the comment before a `# Query:`, where that is not BLAST: FASTA's -m 8C, or our own. */
export function otherProgram(text: string): Report | undefined {
  const [, name, version] = ANY_PROGRAM.exec(text) ?? [];
  return name === undefined || name !== name.toUpperCase() ? undefined : programNamed(name, version);
}

/** A program's name as the model has it. */
export function programNamed(name: string, version?: string): Report {
  return { algorithm: name.toUpperCase().replaceAll('-', ''), algorithmVersion: version };
}

/** Whether a program always ends its table with a comment. Legacy BLAST and NCBI's web service do not. */
export function writesEnding({ algorithmVersion = '' }: Report): boolean {
  if (algorithmVersion.includes('WashU')) return true;
  const version = /^(\d+)\.(\d+)\.(\d+)\+$/.exec(algorithmVersion)?.slice(1);
  const difference = version?.map((part, index) => Number(part) - (FIRST_WITH_ENDING[index] as number));
  return difference !== undefined && (difference.find(Boolean) ?? 0) >= 0;
}

/** Whether a comment is the beginning of a line that names a BLAST program, as where a table is cut in that line. */
export function isCutBanner(text: string): boolean {
  return ['BLAST', 'TBLAST', 'PSIBLAST', 'RPSBLAST', 'RPSTBLAST', 'DELTABLAST'].some((name) => name.startsWith(text));
}
