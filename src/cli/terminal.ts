import { fstatSync, statSync } from 'node:fs';
import { isatty } from 'node:tty';

/** Whether a standard descriptor is a terminal. Node's module for that takes milliseconds to load, so it is asked last. */
export function isTerminal(descriptor: 0 | 1 | 2): boolean {
  if (process.platform === 'win32') return isatty(descriptor);
  const stats = fstatSync(descriptor);
  const isNull = (): boolean => stats.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev;
  return stats.isCharacterDevice() && !isNull() && isatty(descriptor);
}
