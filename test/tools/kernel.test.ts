// The kernel must take what the real programs write, and make of it what the readers do.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { BLAST_PROGRAMS, prepareBlast, runBlast } from '../support/blast-searches.js';
import { byKernel, byReference, JOBS } from '../support/kernel.js';
import { runTool, scratchFolder } from '../support/processes.js';

const cwd = scratchFolder();
const run = (command) => runTool(command.split(' ')[0], command.split(' ').slice(1), { cwd });
const MANY_FIELDS = 'std qlen slen qcovs frames btop stitle';

beforeAll(() => {
  prepareBlast(cwd);
  for (const name of ['peptides.fa', 'contigs.fa']) {
    const text = readFileSync(join(cwd, name), 'utf8');
    writeFileSync(
      join(cwd, name),
      Array.from({ length: 12 }, (_, copy) => text.replaceAll('>', `>c${copy}_`)).join(''),
    );
  }
  run('makeblastdb -in proteins.fa -dbtype prot -parse_seqids -out parsed');
  run('diamond makedb --in proteins.fa -d proteins --quiet');
});

async function expectKernelToTake(text, options = {}) {
  for (const saved of [text, text.replaceAll('\n', '\r\n')].map((each) => Buffer.from(each))) {
    expect((await byKernel(saved, { ...options, to: 'ndjson' })).share).toBeGreaterThan(0.75);
    for (const job of JOBS.map((each) => ({ ...options, ...each })))
      expect((await byKernel(saved, job, { chunkSize: 5000 })).outcome).toEqual(await byReference(saved, job));
  }
}

describe.each(BLAST_PROGRAMS)('%s', (program) => {
  test.each([0, 5, 16, 6, 10, `7 ${MANY_FIELDS}`])('-outfmt %s', (outfmt) =>
    expectKernelToTake(runBlast(cwd, program, outfmt)),
  );
});

test.each([0, 5, 16])('a database with parsed names, -outfmt %s', (outfmt) =>
  expectKernelToTake(runBlast(cwd, 'blastp', outfmt, ['-db', 'parsed'])),
);

// DIAMOND 2.1.3 misplaces end tags in its XML. Each such query is warned of, and so left to the reader.
test.each(['0', '6', '6 qseqid sseqid evalue bitscore qlen slen stitle --header simple'])('DIAMOND, -f %s', (format) =>
  expectKernelToTake(run(`diamond blastx -q contigs.fa -d proteins.dmnd -p 1 --quiet -f ${format}`)),
);

test('MMseqs2', () => {
  run('mmseqs easy-search peptides.fa proteins.fa found.m8 work -v 0 --threads 1 -s 4 -k 5 -a');
  return expectKernelToTake(readFileSync(join(cwd, 'found.m8'), 'utf8'));
});
