import { isatty } from 'node:tty';
import { OptionError } from '../model/errors.js';
import type { Source } from '../streams/input/source.js';
import type { ConvertOptions } from '../streams/options/types.js';
import type { Destination } from '../streams/output/destination.js';
import { removeTemporaryFiles } from '../streams/output/file.js';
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

/** Prepares the run of a command that has the flags of `addFlags`. */
export function startRun(files: readonly string[], flags: CommonFlags): Run {
  if (files.length === 0 && isatty(0)) throw new OptionError('no input. Name a file, or pipe one in; see --help');
  const sources = (files.length === 0 ? ['-'] : files).map((file) => (file === '-' ? process.stdin : file));
  const path = flags.output === '-' ? undefined : flags.output;
  const options: ConvertOptions = { ...libraryOptions(flags), onWarning: (warning) => messages.warning(warning) };

  // A bar would be torn up by data that goes to the same terminal.
  if (isatty(2) && (path !== undefined || !isatty(1)) && !messages.quiet && !messages.json) {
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
  removeTemporaryFiles();
  messages.beforeWrite();
  process.kill(process.pid, signal);
}
