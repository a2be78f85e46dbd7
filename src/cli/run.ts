import { fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { OptionError } from '../model/errors.js';
import type { Source } from '../streams/input/source.js';
import type { ConvertOptions } from '../streams/options/types.js';
import type { Destination } from '../streams/output/destination.js';
import { discardUnfinishedOutputs } from '../streams/output/file.js';
import { type CommonFlags, libraryOptions } from './flags.js';
import { messages } from './messages.js';
import { ProgressBar } from './progress.js';

/** A command's files and flags as the library takes them. */
export interface Run {
  sources: Source[];
  destination: Destination;
  /** With warnings and progress going to standard error. */
  options: ConvertOptions;
}

/** Prepares the run of a command that has the flags of `addFlags`. One that `writesLast` takes the progress bar away first. */
export function startRun(files: readonly string[], flags: CommonFlags, { writesLast = false } = {}): Run {
  if (files.length === 0 && isatty(0)) throw new OptionError('no input. Name a file, or pipe one in; see --help');
  const names = files.length === 0 ? ['-'] : files;
  const sources = names.map((file) => (file === '-' ? process.stdin : file));
  // Node gives a directory as an empty stream, which would pass for a search without hits.
  if (names.includes('-') && fstatSync(0).isDirectory()) throw new OptionError('standard input is a directory');
  const path = flags.output === '-' ? undefined : flags.output;
  const options: ConvertOptions = { ...libraryOptions(flags), onWarning: (warning) => messages.warning(warning) };

  // A bar would be torn up by data that goes to the same terminal.
  if (isatty(2) && (writesLast || path !== undefined || !isatty(1)) && !messages.quiet && !messages.json) {
    const bar = new ProgressBar(process.stderr);
    options.onProgress = (progress) => bar.update(progress);
    messages.beforeWrite = () => bar.clear();
  }
  if (path !== undefined)
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.once(signal, dieCleanly);
  return { sources, destination: path ?? process.stdout, options };
}

/** Dies of the signal after all, so that a calling script sees what happened. */
function dieCleanly(signal: NodeJS.Signals): void {
  discardUnfinishedOutputs();
  messages.beforeWrite();
  process.kill(process.pid, signal);
}
