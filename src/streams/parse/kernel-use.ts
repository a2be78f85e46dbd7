import { encodeTexts } from '../../kernel/encode-texts.js';
import type { Kernel } from '../../kernel/kernel.js';
import { WINDOW_SIZE } from '../../kernel/layout.js';
import { loadKernel } from '../../kernel/load.js';
import { Batch } from '../../model/batch/batch.js';
import { TextColumn } from '../../model/batch/columns.js';
import { QUERY_NAME } from '../../model/batch/keys.js';
import { ScannedRecords } from '../../model/batch/records.js';
import { Rows } from '../../model/batch/rows.js';
import type { Scan } from '../../model/batch/scan.js';
import { debug } from '../debug.js';
import type { InputOptions } from '../options/types.js';

/** Those who have been told that the kernel cannot run. */
const told = new WeakSet<object>();

/** The kernel, if it can run and need not mind the limits: nothing that fits its window is over them. */
export function kernelFor(options: InputOptions): Kernel | undefined {
  const { kernel, failure } = loadKernel();
  if (!kernel && !told.has(options)) {
    told.add(options);
    debug(options, 'reading is several times slower, because WebAssembly cannot run', failure);
  }
  const { maxLineLength = Infinity, maxRecordSize = Infinity } = options;
  return Math.min(maxLineLength, maxRecordSize) > WINDOW_SIZE ? kernel : undefined;
}

/** The names of a scan's queries. */
export function queryNamesOf(scan: Scan): TextColumn {
  const names = new Rows(Batch.of(new ScannedRecords(scan, {})), 'result').column(QUERY_NAME);
  return names instanceof TextColumn ? names : encodeTexts(Array.from(names, (name) => String(name ?? '')));
}
