import { defined } from '../../../model/defined.js';
import { blastSides, type SideKinds } from '../../../model/search/programs.js';
import type { NamedValues, ResultHeader } from '../../../model/search/records.js';
import type { Params, Report, Search } from './report.js';

const ITERATED = new Set(['PSIBLAST', 'PHIBLAST', 'DELTABLAST']);
const PROGRAM_BEFORE_VERSION = /^[\w-]*blast\w* +/i;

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

/** What all the results of a report have in common. */
export function headerOf(report: Report): Omit<ResultHeader, 'query'> {
  const { version, db, params = {} } = report;
  return {
    algorithm: algorithmOf(report),
    algorithmVersion: version?.replace(PROGRAM_BEFORE_VERSION, '') || undefined,
    database: db ? { name: db } : undefined,
    parameters: parametersOf(params),
    inclusionThreshold: params.include || undefined,
  };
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

function parametersOf(params: Params): NamedValues {
  return namedValues({
    matrix: params.matrix || undefined,
    expect: params.expect,
    gapOpen: params.gap_open,
    gapExtend: params.gap_extend,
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
