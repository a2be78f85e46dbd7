import { defined } from '../../../model/defined.js';
import { blastSides, isFromBlast, type SideKinds } from '../../../model/search/programs.js';
import type { NamedValues, Query, ResultHeader } from '../../../model/search/records.js';
import { splitTitle } from '../text.js';
import type { Params, Report, Search } from './report.js';

const ITERATED = new Set(['PSIBLAST', 'PHIBLAST', 'DELTABLAST']);

/** Stands for a setting that the DTD requires and the writer does not know. No search has this value. */
export const NOT_KNOWN = -1;
/** The same for the version, which Biopython wants to have three numbers. */
export const VERSION_NOT_KNOWN = '0.0.0';

/** Follows a version that has not three numbers, such as WU-BLAST's, for Biopython's sake again. */
export const VERSION_FILLER = ` (${VERSION_NOT_KNOWN})`;

/** What differs between the programs that write these reports. */
export interface Dialect {
  /** Absent for a program that is not BLAST's. */
  sides: SideKinds | undefined;
  /** Whether searches of one query that follow each other are its rounds. */
  iterated: boolean;
  /** DIAMOND takes an accession from any name with a bar in it, and misplaces end tags. */
  diamond: boolean;
  /** BLAST+ 2.2 numbers its queries with bare numbers. */
  numbersQueries: boolean;
  /** From 2.5 on, BLAST+ shows `NP_1.1` in text and tables, as FASTA files have it, but `ref|NP_1.1|` here. */
  wrapsAccessions: boolean;
}

/** The dialect of a report. */
export function dialectOf(report: Report): Dialect {
  const algorithm = algorithmOf(report) ?? '';
  const { version = '', params, searches } = report;
  const [, major, minor] = /(\d{1,3})\.(\d{1,3})\.\d{1,3}\+/.exec(version) ?? [];
  const release = Number(major) * 1000 + Number(minor);
  return {
    sides: blastSides(algorithm),
    // blastpgp calls itself blastp, and gives itself away by its inclusion threshold.
    iterated: searches === 'rounds' || ITERATED.has(algorithm) || Boolean(params?.include),
    diamond: /^diamond/i.test(version),
    numbersQueries: release === 2002,
    wrapsAccessions: release >= 2005,
  };
}

/** The header of a query's result. */
export function headerOf(report: Report, query: Query): ResultHeader {
  const { db, params = {} } = report;
  return {
    algorithm: algorithmOf(report),
    algorithmVersion: versionOf(report),
    query,
    database: db ? { name: db } : undefined,
    parameters: parametersOf(params),
    inclusionThreshold: positive(params.include),
  };
}

/** Whether BLAST itself has written a report. */
export function isBlastsOwn(report: Report): boolean {
  return isFromBlast({ algorithm: algorithmOf(report), algorithmVersion: versionOf(report) });
}

/** What a search's statistics tell. BLAST and DIAMOND write 0 or -1 for what they did not work out. */
export function statisticsOf({ stat = {} }: Search): Pick<ResultHeader, 'database' | 'statistics'> {
  const [entries, letters] = [positive(stat.db_num), positive(stat.db_len)];
  return {
    database: entries || letters ? { entries, letters } : undefined,
    statistics: namedValues({
      lambda: positive(stat.lambda),
      kappa: positive(stat.kappa),
      entropy: positive(stat.entropy),
      effectiveSpace: positive(stat.eff_space),
      hspLength: positive(stat.hsp_len),
    }),
  };
}

function algorithmOf({ program }: Report): string | undefined {
  return program?.toUpperCase().replaceAll('-', '') || undefined;
}

/** The version without the program's name before it. DIAMOND's name stays, as nothing else tells of it. */
function versionOf({ program = '', version = '' }: Report): string | undefined {
  const stated = version.replace(VERSION_FILLER, '');
  const { name, description } = splitTitle(stated);
  const isProgram = /blast/i.test(name) || name.toLowerCase() === program.toLowerCase();
  const own = isProgram ? description : stated;
  return own && own !== VERSION_NOT_KNOWN ? own : undefined;
}

function parametersOf(params: Params): NamedValues {
  return namedValues({
    matrix: params.matrix || undefined,
    expect: known(params.expect),
    gapOpen: known(params.gap_open),
    gapExtend: known(params.gap_extend),
    // Legacy BLAST writes 0 for both in a search of proteins.
    match: params.sc_match || undefined,
    mismatch: params.sc_mismatch || undefined,
    filter: params.filter || undefined,
    pattern: params.pattern || undefined,
    entrezQuery: params.entrez_query || undefined,
    compositionBasedStatistics: params.cbs,
    queryGeneticCode: params.query_gencode,
    databaseGeneticCode: params.db_gencode,
  });
}

function namedValues(values: Partial<NamedValues>): NamedValues {
  return defined(values) as NamedValues;
}

function positive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 ? value : undefined;
}

function known(value: number | undefined): number | undefined {
  return value === NOT_KNOWN ? undefined : value;
}
