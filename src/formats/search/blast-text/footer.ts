import type { Database, NamedValues } from '../../../model/search/records.js';
import { parseNumber } from '../../kit/numbers.js';

/** The names that other formats give to the columns of a table of Karlin-Altschul values. */
const KARLIN_NAMES = ['lambda', 'kappa', 'entropy', 'a', 'alpha', 'sigma'].map((name) => ({
  name,
  ungappedName: camelCase(`ungapped ${name}`),
}));
const WU_PARAMETERS = new Map([
  ['E', 'expect'],
  ['Q', 'gapOpen'],
  ['R', 'gapExtend'],
  ['M', 'match'],
  ['N', 'mismatch'],
]);
const NCBI_PARAMETER = /^(?:[TA]|[XS]\d|Neighboring words .*|Window for .*|frameshift window.*)$/;
const WU_MATRIX = /^[-+]\d +\d+ +([^\d\s]\S*) +(.*)/;
const WU_GAP_COSTS = /^Q=(\d+),R=(\d+) +(.*)/;

function camelCase(words: string): string {
  const [first = '', ...rest] =
    words
      .toLowerCase()
      .replace(/'/g, '')
      .replace('#', 'number')
      .match(/[a-z\d]+/g) ?? [];
  return first + rest.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

const numberOrText = (text: string): string | number => parseNumber(text) ?? text;

/** Reads the parameters and statistics that follow the hits of a query, or of a report's last query. */
export class Footer {
  readonly parameters: NamedValues = {};
  readonly statistics: NamedValues = {};
  database: Database | undefined;
  /** Whether the footer has got to the line that no whole report lacks. */
  complete = false;
  /** Whether its last line ended a table of Karlin-Altschul values. */
  hasKarlinTable = false;
  #inWuParameters = false;
  #expectsKarlin = false;
  #gapped = false;

  beginRound(): void {
    this.#gapped = false;
  }

  /** Reads a decoded and trimmed line. Those with nothing to keep are passed over. */
  take(line: string): void {
    this.hasKarlinTable = this.#expectsKarlin && /^-?\d\S* +\S+ +\S/.test(line);
    if (this.#expectsKarlin && /^-?\d/.test(line)) this.#readKarlin(line, this.#gapped);
    else if (line === 'Gapped') this.#gapped = true;
    else if (line === 'Parameters:' || line === 'Statistics:') this.#inWuParameters = line === 'Parameters:';
    else if (this.#inWuParameters) this.#readWuParameter(line);
    else {
      const colon = line.indexOf(':');
      if (colon > 0) this.#readValue(line.slice(0, colon), line.slice(colon + 1).trim());
    }
    this.#expectsKarlin = /^Lambda +K/.test(line);
  }

  /** The gapped values come second, in early versions without a heading, and take the plain names. */
  #readKarlin(line: string, gapped: boolean): void {
    const columns = line.split(/ +/);
    for (const [index, { name, ungappedName }] of KARLIN_NAMES.entries()) {
      const value = /^\d/.test(columns[index] ?? '') ? parseNumber(columns[index] as string) : undefined;
      // BLAST+ prints -1, which is not read, for a query that it could not search with.
      if (value === undefined) continue;
      this.statistics[name] = value;
      if (!gapped) this.statistics[ungappedName] = value;
    }
    this.#gapped = true;
  }

  #readValue(label: string, value: string): void {
    const { parameters, statistics } = this;
    const expect = /^Number of (sequences|HSP's) better than +(\S+)(.*)/.exec(label);
    if (expect) {
      // The line on HSPs rounds the threshold to one decimal.
      if (expect[1] === 'sequences' || parameters.expect === undefined)
        parameters.expect = numberOrText(expect[2] ?? '');
      statistics[camelCase(`number of ${expect[1]} better than expect ${expect[3]}`)] = numberOrText(value);
    } else if (label === 'Matrix') this.#readMatrix(value);
    else if (label === 'Gap Penalties')
      this.#setPair('gapOpen', 'gapExtend', /^Existence: *(\S+), Extension: *(\S+)/.exec(value));
    else if (/^effective search space/i.test(label)) {
      // Legacy BLAST prints the space twice, and MEGABLAST has 0 for the second.
      if (value !== '0' || statistics.effectiveSpace === undefined) statistics.effectiveSpace = numberOrText(value);
    } else if (NCBI_PARAMETER.test(label)) parameters[camelCase(label)] = numberOrText(value.replace(/ \(.*/, ''));
    else if (!this.#readDatabase(label, value) && value !== '') statistics[camelCase(label)] = numberOrText(value);
    if (label === 'Matrix' || label === 'Total cpu time') this.complete = true;
  }

  /** Legacy BLAST lists each volume of a database with its own counts. */
  #readDatabase(label: string, value: string): boolean {
    if (label === 'Database') {
      if (value !== '') this.database ??= { name: value };
      return true;
    }
    const unit = /^(?:Number|#) of (letters|sequences) in database$/.exec(label)?.[1];
    const count = parseNumber(value);
    if (unit === undefined || count === undefined || !this.database) return false;
    const key = unit === 'letters' ? 'letters' : 'entries';
    this.database[key] = (this.database[key] ?? 0) + count;
    return true;
  }

  #readMatrix(matrix: string): void {
    const scores = /^(?:blastn matrix[: ]+|\+)(\d+)[ ,](-\d+)$/.exec(matrix);
    if (scores) this.#setPair('match', 'mismatch', scores);
    else if (matrix !== '') this.parameters.matrix = matrix;
  }

  /** The options as they were given, and then tables with a row for each strand or frame. The first one counts. */
  #readWuParameter(line: string): void {
    const [, matrix, ungapped = ''] = WU_MATRIX.exec(line) ?? [];
    const costs = WU_GAP_COSTS.exec(line);
    const [, name, value = 'true'] = /^([A-Za-z]\w*)(?:=(\S+))?$/.exec(line) ?? [];
    if (matrix !== undefined && !this.#gapped) {
      this.#readMatrix(matrix);
      this.#readKarlin(ungapped.split(/ +/, 3).join(' '), false);
    } else if (costs) {
      this.#setPair('gapOpen', 'gapExtend', costs);
      this.#readKarlin(costs[3]?.split(/ +/, 3).join(' ') ?? '', true);
    } else if (name !== undefined && name !== 'Query') {
      this.parameters[WU_PARAMETERS.get(name) ?? name] = numberOrText(value);
    }
  }

  #setPair(first: string, second: string, match: RegExpExecArray | null): void {
    if (!match) return;
    this.parameters[first] = numberOrText(match[1] ?? '');
    this.parameters[second] = numberOrText(match[2] ?? '');
  }
}
