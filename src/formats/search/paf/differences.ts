import { addOperation, type Operation } from '../../../model/search/cigar.js';
import type { AlignedRows } from '../../../model/search/events.js';

/** What minimap2's `cs` tag shows, forward along the target. Only `--cs=long` has the letters for rows. */
export interface Differences {
  operations: Operation[];
  rows: Required<Pick<AlignedRows, 'query' | 'hit'>> | undefined;
}

const STEP = /:(\d+)|=([A-Z]+)|\*([a-z])([a-z])|\+([a-z]+)|-([a-z]+)|~[a-z]{2}(\d+)[a-z]{2}/giy;

/** Reads a `cs` tag. Nothing, if it is not one. */
export function parseDifferences(cs: string): Differences | undefined {
  const operations: Operation[] = [];
  let [query, hit, parsed, hasLetters] = ['', '', 0, true];
  for (const [text, run, same, was, is, inserted, deleted, intron] of cs.matchAll(STEP)) {
    const [ofQuery, ofHit] = [same ?? is ?? inserted ?? '', same ?? was ?? deleted ?? ''];
    const columns = Math.max(ofQuery.length, ofHit.length);
    const code = inserted ? 'I' : deleted ? 'D' : intron ? 'N' : 'M';
    addOperation(operations, code, Number(run ?? intron ?? columns));
    query += ofQuery.padEnd(columns, '-');
    hit += ofHit.padEnd(columns, '-');
    hasLetters &&= run === undefined;
    parsed += text.length;
  }
  if (parsed === 0 || parsed < cs.length) return undefined;
  return { operations, rows: hasLetters ? { query: query.toUpperCase(), hit: hit.toUpperCase() } : undefined };
}
