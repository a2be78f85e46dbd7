import { OptionError } from '../model/errors.js';
import { startWorkerEarly } from './early-worker.js';
import { messages } from './messages.js';
import { buildProgram } from './program.js';
import { guardAgainstSignals } from './signals.js';

const BAD_INPUT = 1;
const WRONG_USAGE = 2;

/** Reports what ended the run, and returns the exit code. */
function report(error: unknown): number {
  const { code, exitCode } = error as { code?: unknown; exitCode?: number };
  // Commander has already written its help or its complaint.
  if (String(code).startsWith('commander.')) return exitCode === 0 ? 0 : WRONG_USAGE;
  // The reader of the output has all it wants, as `head` does.
  if (code === 'EPIPE') return 0;
  messages.countRepeats();
  messages.error(error);
  return error instanceof OptionError ? WRONG_USAGE : BAD_INPUT;
}

/** Node would exit with 0 if the work had nothing left to wait for. */
function stalled(): void {
  process.exitCode = report(new Error('the work stopped before its end'));
}

/** Runs the command line. */
export async function run(words: string[]): Promise<void> {
  startWorkerEarly(words);
  guardAgainstSignals();
  process.on('uncaughtException', (error) => process.exit(report(error)));
  process.once('beforeExit', stalled);
  try {
    await (await buildProgram(words)).parseAsync(words, { from: 'user' });
    messages.countRepeats();
    messages.beforeWrite();
  } catch (error) {
    process.exitCode = report(error);
  }
  process.off('beforeExit', stalled);
}
