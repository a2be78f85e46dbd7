import { constants, createReadStream, createWriteStream, rmSync, type Stats } from 'node:fs';
import { access, type FileHandle, open, readlink, rename, stat, truncate } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { DestinationOptions } from '../options/types.js';

/** Somewhere that bytes can go. */
export interface Target {
  stream: Writable;
  /** It already holds data that the output adds to. */
  continues: boolean;
  /** Called once the stream has ended. */
  commit?(): Promise<void>;
  /** Called in place of `commit`, or after it failed. */
  discard?(): void;
}

/** These stand for a descriptor that is already open, whatever kind of file is behind it. */
const DESCRIPTOR_PATH = /^\/(?:dev\/(?:stdout$|stderr$|fd\/)|proc\/)/;
const MOST_LINKS = 40;

const temporaryFiles = new Set<string>();

/** Removes the files of unfinished outputs. It runs at exit; a handler of a fatal signal must call it. */
export function removeTemporaryFiles(): void {
  for (const path of temporaryFiles) forget(path);
}

function remember(path: string): void {
  if (temporaryFiles.size === 0) process.on('exit', removeTemporaryFiles);
  temporaryFiles.add(path);
}

function forget(path: string): void {
  rmSync(path, { force: true });
  temporaryFiles.delete(path);
  if (temporaryFiles.size === 0) process.off('exit', removeTemporaryFiles);
}

/** Opens a path so that an earlier file stays as it is until `commit`. Devices and pipes are written directly. */
export async function openFileTarget(path: string, { append, flush }: DestinationOptions): Promise<Target> {
  const existing = await stat(path).catch(() => undefined);
  const continues = Boolean(append && existing?.isFile() && existing.size > 0);
  const isDescriptor = DESCRIPTOR_PATH.test(path);
  if (flush || isDescriptor || (existing && !existing.isFile())) {
    return { stream: streamOf(await open(path, append || isDescriptor ? 'a' : 'w')), continues };
  }

  // Renaming would replace a file that its owner made read-only.
  if (existing) await access(path, constants.W_OK);
  const final = await followLinks(path);
  const unique = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
  const temporary = join(dirname(final), `.${basename(final).slice(0, 64)}.${unique}.tmp`);
  remember(temporary);
  const discard = (): void => forget(temporary);
  const file = await createLike(temporary, existing).catch((error: NodeJS.ErrnoException) => {
    temporaryFiles.delete(temporary);
    throw Object.assign(error, { path, message: error.message.replace(temporary, path) });
  });
  const commit = async (): Promise<void> => {
    await (continues ? appendFile(temporary, final) : rename(temporary, final));
    discard();
  };
  return { stream: streamOf(file), continues, commit, discard };
}

function streamOf(file: FileHandle): Writable {
  return file.createWriteStream({ highWaterMark: 1 << 20 });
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
  return target === undefined ? path : followLinks(resolve(dirname(path), target), links + 1);
}

async function appendFile(from: string, to: string): Promise<void> {
  const { size } = await stat(to);
  try {
    await pipeline(createReadStream(from), createWriteStream(to, { flags: 'a' }));
  } catch (error) {
    await truncate(to, size);
    throw error;
  }
}
