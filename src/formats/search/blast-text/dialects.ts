import type { SearchEvent } from '../../../model/search/events.js';
import type { Database } from '../../../model/search/records.js';
import type { BlockContext, Head, Verdict } from '../../reader.js';

/** What differs between the programs that write pairwise reports, beyond the wording of single lines. */
export interface Dialect {
  /** Whether a whole report ends in a footer, so that one without it was cut. */
  footer: 'always' | 'last of several banners' | 'never';
  /** The length of a line of a query's title at which a word is broken, counted with and without `Query= `. */
  queryWidths?: readonly [first: number, further: number];
  /** The same for the title of a hit. */
  hitWidths?: readonly [first: number, further: number];
}

/** The families of programs. */
export const DIALECTS = {
  plus: { footer: 'always', queryWidths: [75, 68] },
  /** blastall and its relatives, and the old bl2seq, which has no banner. */
  legacy: { footer: 'last of several banners', queryWidths: [70, 70] },
  /** WU-BLAST, AB-BLAST and their ancestor, NCBI BLAST 1.4. */
  wu: { footer: 'always', queryWidths: [79, 79], hitWidths: [79, 79] },
  diamond: { footer: 'never' },
  /** The text download of NCBI's web site since 2019. */
  web: { footer: 'never' },
} as const satisfies Record<string, Dialect>;

/** What the top of a report says of all its queries. */
export interface ReportHeader {
  dialect: keyof typeof DIALECTS;
  algorithm: string;
  version: string;
  database: Database;
}

/** The context of the reader, which carries the report's header from query to query. */
export type Context = BlockContext<SearchEvent, ReportHeader>;

/** All that the reading of a single HSP needs of its context. */
export type Reporting = Pick<Context, 'warn' | 'fail'>;

const PROGRAM = '(?:(?:PSI|PHI|RPS|DELTA|MEGA)-?)?T?BLAST[NPX]?';
/** What our writer puts in the banner for a version that it does not know. */
export const NO_VERSION = '[converted]';
/** The source of a pattern for a report's first line. Its groups are the web site's program, any other, and the version. */
export const BANNER = String.raw`(?:Program: (${PROGRAM})(?= *$)|(${PROGRAM}) +(\d+\.\d\S*|\[converted\]))`;
const BANNER_LINE = new RegExp(`^${BANNER}`);
/** DIAMOND gives this for blastx too. A real BLASTP 2.3.0+ goes on to name its references and database. */
const DIAMOND_BANNER = 'BLASTP 2.3.0+';
/** GCG and the web service put a few lines of their own before the banner. */
const LINES_BEFORE_BANNER = 20;

/** The web site's line for a query, or the title of one of its hits. */
const WEB_SECTION = /^Query(?: #\d+)?: .*ID: \S+ Length: \d+$|^>.*\nSequence ID: \S+ Length: \d/m;

/** The dialect of a report with this header. */
export function dialectOf(header: Partial<ReportHeader>): Dialect {
  return DIALECTS[header.dialect ?? 'legacy'];
}

/** Empties a header in place, since it is the reader's carry. */
export function forgetHeader(header: Partial<ReportHeader>): void {
  for (const key of ['dialect', 'algorithm', 'version', 'database'] as const) delete header[key];
}

/** What a line says of the report, if it is a banner. */
export function parseBanner(line: string): Partial<ReportHeader> | undefined {
  const [, webProgram, program = webProgram, version] = BANNER_LINE.exec(line) ?? [];
  if (program === undefined) return undefined;
  const algorithm = program.replace('-', '').replace('PHIBLASTP', 'PHIBLAST');
  if (version === undefined) return { dialect: 'web', algorithm };
  if (version === NO_VERSION) return { dialect: 'plus', algorithm: algorithm === 'BLAST' ? undefined : algorithm };
  if (line === DIAMOND_BANNER) return { dialect: 'diamond', algorithm, version };
  if (version.endsWith('+')) return { dialect: 'plus', algorithm, version };
  return { dialect: /^1\.|MP|WashU|-AB/.test(version) ? 'wu' : 'legacy', algorithm, version };
}

/** Recognises a report by its banner, or by its sections where bl2seq or a user has left the banner out. */
export function detect({ lines, text }: Head): Verdict {
  if (text.startsWith('Query=') || WEB_SECTION.test(text)) return 'sure';
  if (text.startsWith('>')) return /^ +Length = [\d,]+\n+ Score = /m.test(text) ? 'sure' : 'no';
  const isBanner = (line: string): boolean => BANNER_LINE.test(line.replace(/^<b>/i, ''));
  const banner = lines.slice(0, LINES_BEFORE_BANNER).findIndex(isBanner);
  if (banner >= 0) {
    // Early RPS-BLAST prints its banner before XML too. BLAST+ does not.
    const next = lines.find((line, index) => index > banner && line !== '');
    if (next === undefined) return lines[banner]?.endsWith('+') ? 'sure' : 'maybe';
    return next.startsWith('<?xml') ? 'no' : 'sure';
  }
  return /^Query=/m.test(text) && /^(?:Sequences producing | Score = )/m.test(text) ? 'maybe' : 'no';
}
