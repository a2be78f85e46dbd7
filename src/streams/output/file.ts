import { accessSync, constants, fstatSync, lstatSync, readlinkSync, realpathSync, rename, statSync } from 'node:fs';
import { type FileHandle, open, realpath, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { OptionError } from '../../model/errors.js';
import { nameOf, type Source } from '../input/source.js';
import { writeWhole } from './descriptor.js';
import { Draft } from './draft.js';
import type { Target, TargetOptions } from './target.js';

/** These stand for a descriptor that is already open, whatever kind of file is behind it. */
const DESCRIPTOR_PATH = /^\/(?:dev\/(?:stdout$|stderr$|fd\/)|proc\/)/;
const MOST_LINKS = 40;

/** Refuses a file that is to be written directly while it is still to be read. */
export async function checkNotAnInput(path: string, sources: readonly Source[]): Promise<void> {
  const output = await stat(path).catch(() => undefined);
  if (!output?.isFile()) return;
  for (const source of sources) {
    const input = source === process.stdin ? fstatSync(0) : await stat(nameOf(source)).catch(() => undefined);
    if (input?.ino === output.ino && input.dev === output.dev) {
      throw new OptionError(`--flush would write to ${path} while it is read. Leave it out, or name another output`);
    }
  }
}

/** Opens a path so that an earlier file stays as it is until `commit`. Devices and pipes are written directly. */
export async function openFileTarget(path: string, options: TargetOptions): Promise<Target> {
  if (path === '' || path.endsWith('/'))
    throw new OptionError(`the output must name a file, not ${JSON.stringify(path)}`);
  const { append, flush } = options;
  const existing = statSync(path, { throwIfNoEntry: false });
  const isDescriptor = DESCRIPTOR_PATH.test(path);
  if (existing && !existing.isFile()) {
    const file = await open(path, append || isDescriptor ? 'a' : 'w');
    // A pipe or a terminal may keep a write waiting.
    return existing.isCharacterDevice() && !isatty(file.fd)
      ? direct(file)
      : { sink: file.createWriteStream({ highWaterMark: 1 << 20 }) };
  }
  // Renaming would replace a file that its owner made read-only.
  if (existing) accessSync(path, constants.W_OK);
  const final = isDescriptor ? await realpath(path).catch(() => path) : followLinks(path);
  if (append) {
    const { appendingTarget } = await import('./append/target.js');
    return appendingTarget(final, existing, { ...options, flush: flush || isDescriptor });
  }
  if (flush || isDescriptor) return direct(await open(path, isDescriptor ? 'a' : 'w'));

  const draft = new Draft(final, existing, true);
  const commit = async (): Promise<void> => {
    await draft.finish();
    options.signal?.throwIfAborted();
    await promisify(rename)(draft.path, final);
  };
  return { sink: (batch) => draft.write(batch), commit, close: () => draft.discard() };
}

function direct(file: FileHandle): Target {
  return { sink: (batch) => writeWhole(file.fd, batch), close: () => file.close() };
}

/** The file behind a symbolic link, which need not exist yet. */
function followLinks(path: string, links = 0): string {
  if (links === MOST_LINKS || !lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(realpathSync.native(dirname(path)), readlinkSync(path)), links + 1);
}
