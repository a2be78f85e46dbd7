import type { AlignmentStats } from './alignment-tally.js';
import type { SearchStats } from './search-tally.js';
import type { Spread } from './spread.js';
import type { Stats } from './stats.js';

type Table = string[][];
type Show = (value: number) => string;

const SPREAD_HEADINGS = ['', 'Min', '25%', 'Median', '75%', 'Max'];

const showCount: Show = (value) => String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');
const showPercent: Show = (value) => `${value.toFixed(1)}%`;
const showEvalue: Show = (value) => {
  const rounded = Number(value.toPrecision(2));
  return rounded > 0 && rounded < 0.001 ? rounded.toExponential() : String(rounded);
};

/** Statistics as tables for people, or as one line of JSON. */
export function formatStats(stats: Stats, { json = false }: { json?: boolean } = {}): string {
  if (json) return `${JSON.stringify(stats)}\n`;
  const { search, alignment } = stats;
  const tables = [...(search ? searchTables(search) : []), ...(alignment ? alignmentTables(alignment) : [])];
  return tables
    .filter((table) => table.length > 0)
    .map(layOut)
    .join('\n');
}

function searchTables(stats: SearchStats): Table[] {
  const counts = [
    ['Queries', showCount(stats.queries)],
    ['Queries without hits', showCount(stats.queriesWithoutHits)],
    ['Hits', showCount(stats.hits)],
    ['HSPs', showCount(stats.hsps)],
  ];
  return [counts, spreadTable(['E-value', stats.evalue, showEvalue], ['Identity', stats.identity, showPercent])];
}

function alignmentTables(stats: AlignmentStats): Table[] {
  const { rows, columns, gapPercent, identity } = stats.perAlignment;
  const counts = [
    ['Alignments', showCount(stats.alignments)],
    ...(stats.unaligned > 0 ? [['With rows of unequal length', showCount(stats.unaligned)]] : []),
    ['Rows', showCount(stats.rows)],
    ['Columns', showCount(stats.columns)],
    ['Residues', showCount(stats.residues)],
    ['Gaps', showCount(stats.gaps)],
  ];
  if (stats.alignments === 1) {
    if (gapPercent) counts.push(['Share of gaps', showPercent(gapPercent.median)]);
    if (identity) counts.push(['Average identity', showPercent(identity.median)]);
    return [counts];
  }
  const spreads = spreadTable(
    ['Rows', rows, showCount],
    ['Columns', columns, showCount],
    ['Share of gaps', gapPercent, showPercent],
    ['Average identity', identity, showPercent],
  );
  return [counts, spreads];
}

function spreadTable(...lines: [label: string, spread: Spread | undefined, show: Show][]): Table {
  const rows = lines.flatMap(([label, spread, show]) => {
    if (!spread) return [];
    const { min, lowerQuartile, median, upperQuartile, max } = spread;
    return [[label, ...[min, lowerQuartile, median, upperQuartile, max].map(show)]];
  });
  return rows.length === 0 ? [] : [SPREAD_HEADINGS, ...rows];
}

/** Labels go to the left and numbers to the right. */
function layOut(table: Table): string {
  const pad = (cell: string, column: number): string => {
    const width = Math.max(...table.map((row) => row[column]?.length ?? 0));
    return column === 0 ? cell.padEnd(width) : cell.padStart(width);
  };
  return table.map((row) => `${row.map(pad).join('  ')}\n`).join('');
}
