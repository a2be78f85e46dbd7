// Runs one job with the kernel and without it.

import { vi } from 'vitest';
import * as loader from '../../src/kernel/load.js';
import * as feed from '../../src/streams/parse/kernel-feed.js';
import { inChunks, outcomeOf } from './library.js';

const { KernelFeed, SHARING } = feed;

async function run(source, options) {
  const usual = { ...SHARING };
  try {
    return await outcomeOf(source, { threads: 1, ...options });
  } finally {
    Object.assign(SHARING, usual);
    vi.restoreAllMocks();
  }
}

/** The outcome of a job as the code in TypeScript alone gives it. */
export function byReference(bytes, options) {
  vi.spyOn(loader, 'loadKernel').mockReturnValue({ failure: 'switched off' });
  vi.spyOn(loader, 'runningKernel').mockReturnValue(undefined);
  return run(inChunks(bytes, bytes.length), options);
}

/** The same with the kernel at work from the first byte, and the share of the bytes that it took. */
export async function byKernel(bytes, options, { chunkSize = bytes.length, largestRecord = 3 << 20 } = {}) {
  let taken = 0;
  class MeteredFeed extends KernelFeed {
    constructor(kernel, scanner, target, isAtStart) {
      const scanned = (scan, size) => {
        taken += size;
        target.scanned(scan, size);
      };
      super(kernel, scanner, { ...target, scanned }, isAtStart);
    }
  }
  vi.spyOn(feed, 'KernelFeed', 'get').mockReturnValue(MeteredFeed);
  async function* source() {
    Object.assign(SHARING, { smallInput: 0, smallAlignments: 0, leastGain: 0, longestPause: 0, largestRecord });
    yield* inChunks(bytes, chunkSize);
  }
  return { outcome: await run(source(), options), share: taken / bytes.length };
}

/** Jobs that between them use every column, filter and printer of the kernel. */
export const JOBS = [
  { to: 'ndjson' },
  { to: 'blast-tab' },
  { to: 'tsv', maxEvalue: 1e-8 },
  { to: 'csv', fields: 'qseqid sseqid stitle qlen slen score nident positive gaps qframe sframe qcovs qcovhsp' },
  {
    to: 'tsv',
    fields: 'std qacc sacc saccver saccession staxids qstrand sallseqid ppos frames sstrand qseq sseq btop',
  },
  { to: 'csv', fields: 'sseqid slen qlen qseqid bitscore score nident positive gaps mismatch pident', minBits: 30 },
  { to: 'blast-tab', best: true, comments: true },
  { to: 'tsv', level: 'hit', minIdentity: 60, top: 2 },
  { to: 'tsv', level: 'result', minBits: 40 },
  { to: 'ndjson', minLength: 50, maxSignificance: 1e-4 },
  { to: 'blast-tab', minCoverage: 30 },
  { to: 'tsv', where: 'qseqid != sseqid and pident > 50', fields: 'qseqid sseqid scovs scovhsp totalbits hitpident' },
  { to: 'ndjson', group: true, maxOverlap: 50 },
  { to: 'parquet' },
  { to: 'arrow' },
  { to: 'gff3' },
];
