import { constants, createReadStream, fstatSync, ftruncateSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { access, type FileHandle, open, readlink, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { OptionError } from '../../model/errors.js';
import { nameOf, type Source } from '../input/source.js';
import type { DestinationOptions } from '../options/types.js';

/** Somewhere that bytes can go. */
export interface Target {
  /** A file's descriptor, or a stream. */
  sink: number | Writable;
  /** It already holds data that the output adds to. */
  continues: boolean;
  /** Called once all is written. */
  commit?(): Promise<void>;
  /** Called in place of `commit`, or after it failed. */
  discard?(): Promise<void>;
}

/** These stand for a descriptor that is already open, whatever kind of file is behind it. */
const DESCRIPTOR_PATH = /^\/(?:dev\/(?:stdout$|stderr$|fd\/)|proc\/)/;
const MOST_LINKS = 40;

/** What takes back the traces of each unfinished output. */
const undoings = new Set<() => void>();

/** Takes back all unfinished outputs. It runs at exit; a handler of a fatal signal must call it. */
export function discardUnfinishedOutputs(): void {
  for (const undo of undoings) undo();
}

/** Has `undo` run if the process ends before the returned function is called. */
function atExit(undo: () => void): () => void {
  if (undoings.size === 0) process.on('exit', discardUnfinishedOutputs);
  undoings.add(undo);
  return () => {
    undoings.delete(undo);
    if (undoings.size === 0) process.off('exit', discardUnfinishedOutputs);
  };
}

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
export async function openFileTarget(path: string, { append, flush }: DestinationOptions): Promise<Target> {
  if (path === '' || path.endsWith('/'))
    throw new OptionError(`the output must name a file, not ${JSON.stringify(path)}`);
  const existing = await stat(path).catch(() => undefined);
  const continues = Boolean(append && existing?.isFile() && existing.size > 0);
  const isDescriptor = DESCRIPTOR_PATH.test(path);
  if (flush || isDescriptor || (existing && !existing.isFile())) {
    const file = await open(path, append || isDescriptor ? 'a' : 'w');
    if (existing && !existing.isFile()) return { sink: file.createWriteStream({ highWaterMark: 1 << 20 }), continues };
    return { sink: file.fd, continues, commit: () => file.close(), discard: () => file.close() };
  }

  // Renaming would replace a file that its owner made read-only.
  if (existing) await access(path, constants.W_OK);
  const final = await followLinks(path);
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
  const temporary = join(dirname(final), `.${basename(final).slice(0, 64)}.${unique}.tmp`);
  const remove = (): void => rmSync(temporary, { force: true });
  const settled = atExit(remove);
  const discard = async (): Promise<void> => {
    settled();
    remove();
    await file.close();
  };
  const file = await createLike(temporary, existing).catch((error: NodeJS.ErrnoException) => {
    settled();
    throw Object.assign(error, { path, message: error.message.replace(temporary, path) });
  });
  const commit = async (): Promise<void> => {
    await file.close();
    await (continues ? appendFile(temporary, final) : rename(temporary, final));
    await discard();
  };
  return { sink: file.fd, continues, commit, discard };
}

async function createLike(path: string, existing: Stats | undefined): Promise<FileHandle> {
  const file = await open(path, 'wx', existing?.mode);
  if (existing) {
    // Only root may give a file away, and some file systems have no modes.
    await file.chown(existing.uid, existing.gid).catch(() => {});
    await file.chmod(existing.mode).catch(() => {});
  }
  return file;
}

/** The file behind a symbolic link, which need not exist yet. */
async function followLinks(path: string, links = 0): Promise<string> {
  const target = links < MOST_LINKS ? await readlink(path).catch(() => undefined) : undefined;
  return target === undefined ? path : followLinks(resolve(await realpath(dirname(path)), target), links + 1);
}

/** Adds all of a file to another, or nothing. The writes are synchronous, so that none is under way at an undoing. */
async function appendFile(from: string, to: string): Promise<void> {
  const file = await open(to, 'a');
  const { size } = fstatSync(file.fd);
  const undo = (): void => ftruncateSync(file.fd, size);
  const settled = atExit(undo);
  try {
    for await (const chunk of createReadStream(from)) writeFileSync(file.fd, chunk);
  } catch (error) {
    undo();
    throw error;
  } finally {
    settled();
    await file.close();
  }
}
