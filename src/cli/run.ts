import { fstatSync } from 'node:fs';
import { formatsCalled } from '../formats/lookup.js';
import { OptionError } from '../model/errors.js';
import { withoutIndexes } from '../streams/input/report-index.js';
import type { Source } from '../streams/input/source.js';
import type { ConvertOptions, Progress } from '../streams/options/types.js';
import { STANDARD_OUTPUT } from '../streams/output/descriptor.js';
import type { Destination } from '../streams/output/destination.js';
import { type CommonFlags, libraryOptions } from './flags.js';
import { messages } from './messages.js';
import { ProgressBar } from './progress.js';
import { expectLongComputations } from './signals.js';
import { isTerminal } from './terminal.js';

/** Comparing all pairs of rows can take a second from about this many bytes on. */
const MUCH_OF_ALIGNMENTS = 128 << 10;
/** A search report that is streamed stays well below this. */
const MUCH_OF_HEAP = 128 << 20;
/** Filling that much takes longer than this. */
const SECONDS_PER_LOOK = 0.2;

const BINARY_FORMATS = ['arrow', 'parquet'];

/** A command's files and flags as the library takes them. */
export interface Run {
  sources: Source[];
  destination: Destination;
  /** With warnings and progress going to standard error. */
  options: ConvertOptions;
}

/** Prepares the run of a command that has the flags of `addFlags`. One that `writesLast` takes the progress bar away first. */
export function startRun(files: readonly string[], flags: CommonFlags, { writesLast = false } = {}): Run {
  if (files.length === 0 && isTerminal(0)) throw new OptionError('no input. Name a file, or pipe one in; see --help');
  const names = files.length === 0 ? ['-'] : withoutIndexes(files);
  const sources = names.map((file) => (file === '-' ? process.stdin : file));
  // Node gives a directory as an empty stream, which would pass for a search without hits.
  if (names.includes('-') && fstatSync(0).isDirectory()) throw new OptionError('standard input is a directory');
  const path = flags.output === '-' ? undefined : flags.output;
  const options: ConvertOptions = { ...libraryOptions(flags), onWarning: (warning) => messages.warning(warning) };
  if (path === undefined && isTerminal(1)) refuseBinary(options);

  // A bar would be torn up by data that goes to the same terminal.
  const showsBar =
    isTerminal(2) && (writesLast || path !== undefined || !isTerminal(1)) && !messages.quiet && !messages.json;
  const bar = showsBar ? new ProgressBar(process.stderr) : undefined;
  if (bar) messages.beforeWrite = () => bar.clear();
  const load = new Load();
  options.onFormat = ({ kind }) => load.begin(kind);
  options.onProgress = (progress) => {
    bar?.update(progress);
    load.update(progress);
  };
  return { sources, destination: path ?? STANDARD_OUTPUT, options };
}

/** Bytes that are not text would garble the terminal. */
function refuseBinary({ to = '', gzip, split }: ConvertOptions): void {
  const binary = gzip ? 'gzip' : formatsCalled(to).find(({ name }) => BINARY_FORMATS.includes(name))?.name;
  if (binary && split === undefined)
    throw new OptionError(`${binary} output is not text, so it is not shown. Name a file with -o, or pipe it on`);
}

/** Follows how much a run has taken in, which bounds how long one step of it can compute. */
class Load {
  #hasAlignments = false;
  #total = 0;
  #last = 0;
  #nextLook = SECONDS_PER_LOOK;

  begin(kind: string): void {
    this.#hasAlignments ||= kind === 'alignment';
    this.#judge();
  }

  update({ bytesRead }: Progress): void {
    this.#total += bytesRead > this.#last ? bytesRead - this.#last : bytesRead;
    this.#last = bytesRead;
    this.#judge();
  }

  #judge(): void {
    if (this.#total < MUCH_OF_ALIGNMENTS) return;
    if (this.#hasAlignments) expectLongComputations();
    else if (process.uptime() > this.#nextLook) {
      this.#nextLook = process.uptime() + SECONDS_PER_LOOK;
      if (process.memoryUsage().heapUsed > MUCH_OF_HEAP) expectLongComputations();
    }
  }
}
