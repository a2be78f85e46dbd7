import { statSync } from 'node:fs';
import { usableCores } from '../streams/cores.js';
import { SIZES } from '../streams/threads/sizes.js';
import { startSpareWorker } from '../streams/threads/start-worker.js';

const COMMANDS_WITH_THREADS = ['convert', 'stats', 'index'];
/** A query is often looked up in an index, which is over before a worker is up. */
const ON_ONE_THREAD = / --(?:threads[ =]1(?: |$)|group|split|query)/;
/** The first input is among this many words, however many inputs follow. */
const FIRST_WORDS = 32;

/**
 * A worker takes as long to start as the command line does, and a core is idle meanwhile. So one is started first, if
 * the words suggest that it will be wanted. A wrong guess changes only the time.
 */
export function startWorkerEarly(words: readonly string[]): void {
  if (!COMMANDS_WITH_THREADS.includes(words[0] ?? '') || !words.slice(1, FIRST_WORDS).some(isLargeFile)) return;
  const line = words.join(' ');
  if (!ON_ONE_THREAD.test(line) && (line.includes(' --threads') || usableCores() > 1)) startSpareWorker();
}

function isLargeFile(word: string): boolean {
  try {
    return !word.startsWith('-') && (statSync(word, { throwIfNoEntry: false })?.size ?? 0) >= SIZES.largeInput;
  } catch {
    return false;
  }
}
