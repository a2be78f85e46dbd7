import { resolve } from 'node:path';
import type { Renaming } from '../formats/kit/alignment/passage.js';
import { copyOf } from '../formats/kit/text.js';
import type { SequenceRecord } from '../model/alignment/records.js';
import { OptionError } from '../model/errors.js';
import { pathOf, type Source } from './input/source.js';
import type { CommonOptions } from './options/types.js';
import type { Destination } from './output/destination.js';
import { deliverLines } from './output/lines.js';

/** Follows each row from the name that it was read with to the one that it is written with. */
class NameChanges {
  readonly #rows = new WeakMap<SequenceRecord, { first: string; line: string }>();
  /** How many rows each line is true of. */
  readonly #lines = new Map<string, number>();

  add(row: SequenceRecord, from: string, to: string): void {
    if (from === to) return;
    const earlier = this.#rows.get(row);
    if (earlier) this.#count(earlier.line, -1);
    const first = earlier?.first ?? from;
    const line = first === to ? '' : copyOf(`${first.replace(/[\t\r\n]/g, ' ')}\t${to}`);
    this.#rows.set(row, { first, line });
    this.#count(line, 1);
  }

  lines(): string[] {
    return [...this.#lines.keys()].filter((line) => line !== '');
  }

  #count(line: string, change: number): void {
    const count = (this.#lines.get(line) ?? 0) + change;
    if (count > 0) this.#lines.set(line, count);
    else this.#lines.delete(line);
  }
}

/** Writes an output, and then the file `nameMap` if there is to be one. `write` must use the options that it is given. */
export async function withNameMap<Options extends CommonOptions & Renaming & { nameMap?: string }>(
  options: Options,
  files: readonly (Destination | Source)[],
  write: (options: Options) => Promise<void>,
): Promise<void> {
  const { nameMap } = options;
  if (nameMap === undefined || options.onRename) return write(options);
  const changes = new NameChanges();
  const onRename: Renaming['onRename'] = (row, from, to) => changes.add(row, from, to);
  await writeBeside('--name-map', nameMap, files, options, async () => {
    await write({ ...options, onRename });
    return changes.lines();
  });
}

/**
 * Writes a second file, whose lines are known once `write` has made the output. It is opened first and finished last,
 * so that a wrong path for either leaves neither. It must be none of the run's other `files`.
 */
export async function writeBeside(
  flag: string,
  path: string,
  files: readonly (Destination | Source)[],
  { signal }: CommonOptions,
  write: () => Promise<string[]>,
): Promise<void> {
  const others = files.flatMap((file) => pathOf(file) ?? []);
  if (path === '-' || others.some((other) => resolve(other) === resolve(path))) {
    throw new OptionError(`${flag} needs a file of its own`);
  }
  async function* afterOutput(): AsyncGenerator<string[]> {
    yield await write();
  }
  await deliverLines(afterOutput(), path, { signal });
}
