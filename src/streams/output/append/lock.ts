import { closeSync, openSync, rmSync, statSync, utimes } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConversionError } from '../../../model/errors.js';
import { undoAtExit } from '../../traces.js';
import { hiddenBeside } from '../draft.js';

/** The holder touches its lock this often, in milliseconds. */
const HEARTBEAT = 1000;
/** A lock that stays untouched this long has lost its holder. It is timed by the waiter, since machines' clocks differ. */
const ABANDONED = 30_000;
const LONGEST_PAUSE = 40;

/** Does some work on a file while no other run does, on this machine or another. Node has no `flock`, so a lock is a file. */
export async function withLock(
  path: string,
  signal: AbortSignal | undefined,
  work: () => Promise<void>,
): Promise<void> {
  const lock = hiddenBeside(path, 'lock');
  const release = await acquire(lock, path, signal);
  const heartbeat = setInterval(() => utimes(lock, new Date(), new Date(), () => {}), HEARTBEAT);
  try {
    await work();
  } finally {
    clearInterval(heartbeat);
    release();
  }
}

async function acquire(lock: string, path: string, signal: AbortSignal | undefined): Promise<() => void> {
  let last: { touched?: number; seen: number } = { seen: Date.now() };
  for (;;) {
    const release = tryLock(lock);
    if (release) return release;
    const touched = statSync(lock, { throwIfNoEntry: false })?.mtimeMs;
    if (touched !== last.touched) last = { touched, seen: Date.now() };
    else if (Date.now() - last.seen > ABANDONED) {
      const cause = `a run was killed or stopped while it added to ${path}, which may end in a part of its records`;
      throw new ConversionError('UNWRITABLE', `${cause}. Check the file, and remove ${lock}`);
    }
    await sleep(Math.random() * LONGEST_PAUSE, undefined, { signal });
  }
}

function tryLock(lock: string): (() => void) | undefined {
  let isHeld = false;
  const undo = (): void => {
    if (isHeld) rmSync(lock, { force: true });
  };
  const forget = undoAtExit({ undo });
  try {
    closeSync(openSync(lock, 'wx'));
    isHeld = true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // Where no file can be made, as beside /dev/stdout, no other run can make a lock either.
    if (!['EACCES', 'EPERM', 'ENOENT', 'EROFS'].includes(code ?? '')) {
      forget();
      if (code === 'EEXIST') return undefined;
      throw error;
    }
  }
  return () => {
    undo();
    forget();
  };
}
