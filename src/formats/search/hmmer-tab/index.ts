import type { SearchEvent } from '../../../model/search/events.js';
import type { SearchFormat } from '../../format.js';
import { onDemand } from '../../on-demand.js';
import type { Outline } from '../../options.js';
import type { Head, LineReader, Verdict } from '../../reader.js';
import { type Carry, COLUMN_NAMES, OTHER_TABLE, readTables } from './reader.js';
import { isRow, isSequenceRow } from './rows.js';

/** The line above the names of the columns. */
const COLUMN_GROUPS = /^# +--- full sequence ---/;

function detect({ lines }: Head): Verdict {
  for (const line of lines) {
    if (COLUMN_NAMES.test(line) || COLUMN_GROUPS.test(line) || OTHER_TABLE.test(line)) return 'sure';
    if (line !== '' && !line.startsWith('#')) return isRow(line) ? 'sure' : 'no';
  }
  return 'no';
}

/** `--tblout` has no HSPs, so a table of it has a row for each hit. */
function outline(top: Buffer): Outline | undefined {
  const [line] = /^(?:[^#\s].*|# target name .*)/m.exec(top.toString('latin1')) ?? [];
  if (line === undefined) return undefined;
  return isSequenceRow(line.trimEnd()) || / exp +reg +clu /.test(line) ? { level: 'hit' } : {};
}

const reader = (): LineReader<SearchEvent, Carry> => ({
  detect,
  outline,
  read: readTables,
  groupsRows: true,
  mayBeEmpty: true,
});

/** The tables of HMMER 3: per sequence, per domain, and nhmmer's own. */
export const hmmerTab: SearchFormat = onDemand({
  kind: 'search',
  name: 'hmmer-tab',
  suffixes: ['tblout', 'domtblout'],
  description: 'HMMER 3 --tblout and --domtblout',
  reader,
});
