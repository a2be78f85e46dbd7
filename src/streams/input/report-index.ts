// With -outfmt 13 and 14, BLAST writes a file for each query, and an index that lists them.
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';

/** Enough of a file to tell whether it is an index. */
export const INDEX_START_LENGTH = 1024;
const INDEX_START = /^\W*(?:BlastJSON"|(?:xml[^>]*>\s*<)?BlastXML2[^>]*>\s*<(?:\w+:)?include\b)/;
const ENTRY = /"File"\s*:\s*"([^"]*)"|\bhref\s*=\s*"([^"]*)"/g;

/** Whether a file that begins so is an index. */
export function isIndex(start: Buffer): boolean {
  return INDEX_START.test(start.toString('latin1', 0, INDEX_START_LENGTH));
}

/** The files that an index lists, in order, by `reportName`. */
export function listedIn(index: string): string[] {
  return [...index.matchAll(ENTRY)].map(([, json, xml]) => reportName(json ?? xml?.replaceAll('&amp;', '&') ?? ''));
}

/** A file's name without its folder, or the suffix of a compression. */
export function reportName(path: string): string {
  return path.replace(/^.*[\\/]/s, '').replace(/\.(?:gz|bgz|bz2|xz|zst)$/, '');
}

/** The same sources without an index whose files are all among them, as after `run*`. Any other index is an error later. */
export function withoutIndexes<Source>(sources: readonly Source[]): readonly Source[] {
  if (sources.length < 2) return sources;
  const pathOf = (source: Source): string | undefined =>
    source instanceof URL ? decodeURI(source.pathname) : typeof source === 'string' ? source : undefined;
  const names = new Set(sources.map((source) => reportName(pathOf(source) ?? '')));
  return sources.filter((source) => {
    const listed = pathOf(source) === undefined ? [] : listedInFile(source as string | URL);
    return listed.length === 0 || !listed.every((name) => names.has(name));
  });
}

function listedInFile(path: string | URL): string[] {
  let descriptor: number | undefined;
  try {
    if (!statSync(path).isFile()) return [];
    descriptor = openSync(path, 'r');
    const start = Buffer.alloc(INDEX_START_LENGTH);
    readSync(descriptor, start, 0, start.length, 0);
    return isIndex(start) ? listedIn(readFileSync(path, 'utf8')) : [];
  } catch {
    // Reading it in its turn tells what is wrong.
    return [];
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
