import type { SearchEvent } from '../../../model/search/events.js';
import type { Side } from '../../../model/search/records.js';
import { sizeOf } from '../../kit/mapping/positions.js';
import type { LineInput, Reading } from '../../reader.js';
import { Grouping, type Search } from './grouping.js';
import { parseRow, type Row } from './rows.js';

/** What is known of the table being read. */
interface Table {
  search: Search;
  /** Which of the query and the hit the `hmm` positions belong to. */
  modelSide?: Side;
  /** The rows that wait for `modelSide`. */
  held: Row[];
  /** It began with its header, and its footer has not come yet. */
  awaitsFooter?: boolean;
}

/** The table is carried so that `lenient` does not lose its held rows to a damaged one. */
export interface Carry {
  table: Table;
}

type Input = LineInput<SearchEvent, Carry>;

/** The line of a header that names the columns. */
export const COLUMN_NAMES = /^# target name\s+accession\s+(?:tlen\s+)?query name\s/;

/** The first line of `--pfamtblout` or `--dfamtblout`. */
export const OTHER_TABLE = /^# (?:Sequence|hit) scores$/;

const MODEL_SIDES = new Map<string | undefined, Side>([
  ['HMMSEARCH', 'query'],
  ['PHMMER', 'query'],
  ['JACKHMMER', 'query'],
  ['NHMMER', 'query'],
  ['HMMSCAN', 'hit'],
  ['NHMMSCAN', 'hit'],
]);
const FOOTER_ENTRY = /^# ([A-Z][a-z ]+): +(.*)$/s;
/** The lengths all but always tell within a few rows. */
const MOST_HELD_ROWS = 50_000;

/** Reads tables, one after another. */
export function* readTables(input: Input): Reading {
  const grouping = new Grouping(input.emit);
  for (; !input.done; yield) {
    const { line } = input;
    if (line.startsWith('# Program:')) yield* readFooter(input, grouping);
    else if (COLUMN_NAMES.test(line)) readColumnNames(input, grouping);
    else if (OTHER_TABLE.test(line))
      input.fail('UNSUPPORTED', "HMMER's Pfam and Dfam tables cannot be read. Ask it for --tblout or --domtblout");
    else if (line !== '' && !line.startsWith('#')) addRow(input, grouping, parseRow(input, line));
  }
  endTable(input, grouping);
}

function tableOf({ carry, options }: Input): Table {
  if (!carry.table) {
    const algorithm = options.program?.toUpperCase();
    const modelSide = MODEL_SIDES.get(algorithm);
    carry.table = { search: modelSide ? { algorithm } : {}, modelSide, held: [] };
  }
  return carry.table;
}

/** Only the tables of nhmmer and nhmmscan can be told apart by their headers. */
function readColumnNames(input: Input, grouping: Grouping): void {
  endTable(input, grouping);
  tableOf(input).awaitsFooter = true;
  if (input.line.includes(' sq len ')) setProgram(input, 'NHMMER');
  else if (input.line.includes(' modlen ')) setProgram(input, 'NHMMSCAN');
}

function addRow(input: Input, grouping: Grouping, row: Row): void {
  const table = tableOf(input);
  const { modelSides } = row;
  if (modelSides?.length === 0) input.fail('MALFORMED', 'the positions of this row lie beyond its lengths');
  if (modelSides?.length === 1) table.modelSide ??= modelSides[0];
  if (modelSides && table.modelSide && !modelSides.includes(table.modelSide)) {
    const reason = `the model is not the ${table.modelSide} in this row, since the positions would exceed the lengths`;
    input.fail('MALFORMED', `${reason}. Check --program, and keep the headers of tables that you join`);
  }
  // No other program has models as the targets of domains, so the results need not wait for the footer.
  if (table.modelSide === 'hit' && row.number !== undefined) table.search.algorithm ??= 'HMMSCAN';
  // Only these two have strands.
  if (table.modelSide && row.domain?.strand)
    table.search.algorithm ??= table.modelSide === 'hit' ? 'NHMMSCAN' : 'NHMMER';
  row.query.length ??= sizeOf(input, row.query.name);
  row.hit.length ??= sizeOf(input, row.hit.name);
  table.held.push(row);
  if (table.modelSide || (!modelSides && table.held.length === 1)) release(table, grouping);
  else if (table.held.length > MOST_HELD_ROWS) failUndecided(input);
}

function release(table: Table, grouping: Grouping): void {
  // A row that is let go undecided has no positions, so either side will do.
  for (const row of table.held.splice(0)) grouping.add(row, table.modelSide ?? 'query', table.search);
}

function* readFooter(input: Input, grouping: Grouping): Reading {
  const table = tableOf(input);
  const { search } = table;
  table.awaitsFooter = false;
  for (; input.line !== '# [ok]'; yield) {
    const [, name, value = ''] = FOOTER_ENTRY.exec(input.line) ?? [];
    if (name === 'Program') setProgram(input, value.toUpperCase());
    else if (name === 'Version') search.algorithmVersion = value.split(' ')[0];
    else if (name === 'Target file') search.database = { name: value };
    else if (name === undefined && input.line !== '#') {
      endTable(input, grouping);
      input.fail('TRUNCATED', 'the footer of the table lacks its last line, "# [ok]"');
    }
  }
  endTable(input, grouping);
}

function setProgram(input: Input, algorithm: string): void {
  const table = tableOf(input);
  const modelSide = MODEL_SIDES.get(algorithm) ?? table.modelSide;
  if (table.modelSide && table.modelSide !== modelSide) {
    const reason = `the table is from ${algorithm.toLowerCase()}, but --program or its rows say that the model is the`;
    input.fail('MALFORMED', `${reason} ${table.modelSide}`);
  }
  table.modelSide = modelSide;
  table.search.algorithm = algorithm;
}

function endTable(input: Input, grouping: Grouping): void {
  const table = tableOf(input);
  if (table.held.length > 0 && !table.modelSide) failUndecided(input);
  release(table, grouping);
  grouping.end(table.search);
  input.carry.table = undefined;
  if (table.awaitsFooter) {
    const reason = 'the table has its header but not its last line, "# [ok]", so it may be cut short';
    input.warn('NO_FOOTER', `${reason}. HMMER writes that line from version 3.1 on`);
  }
}

function failUndecided(input: Input): never {
  const reason = 'nothing in the table tells whether the models are its queries or its targets';
  const programs = [...MODEL_SIDES.keys()].join(', ').toLowerCase();
  return input.fail('AMBIGUOUS', `${reason}. Name the program that wrote it with --program: ${programs}`);
}
