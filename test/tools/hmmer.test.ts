import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { recordsOf, resultsOf } from '../support/library.js';
import { checkRows, plantCopies } from '../support/planted.js';
import { runCli, runTool, scratchFolder } from '../support/processes.js';
import { sameOnAnyThreads } from '../support/threads.js';

const cwd = scratchFolder();
const sequences = plantCopies(cwd);
const run = (command) => {
  const [program, ...args] = command.split(' ');
  return runTool(program, args, { cwd });
};

beforeAll(() => {
  for (const [name, alphabet] of [
    ['protein', 'amino'],
    ['gene', 'dna'],
  ]) {
    writeFileSync(join(cwd, `${name}.sto`), `# STOCKHOLM 1.0\na ${sequences[name]}\nb ${sequences[name]}\n//\n`);
    run(`hmmbuild --${alphabet} ${name}.hmm ${name}.sto`);
    run(`hmmpress ${name}.hmm`);
  }
  run('hmm2build protein.hmm2 protein.sto');
});

test.each([
  ['hmmsearch protein.hmm proteins.fa', ['hit'], [0]],
  ['hmmsearch --notextw --max protein.hmm proteins.fa', ['hit'], [0]],
  ['hmmscan protein.hmm proteins.fa', ['query'], [0]],
  ['phmmer protein.fa proteins.fa', ['query', 'hit'], [0]],
  ['jackhmmer -N 3 protein.fa proteins.fa', ['hit'], [0]],
  ['hmmsearch -E 1e-9 gene.hmm genome.fa', ['hit'], [1]],
  ['nhmmer gene.hmm genome.fa', ['hit'], [1, -1]],
  ['nhmmer gene.fa genome.fa', ['query', 'hit'], [1, -1]],
  ['nhmmscan gene.hmm genome.fa', ['query'], [1, -1]],
  ['hmm2search protein.hmm2 proteins.fa', ['hit'], [0]],
  ['hmm2search --compat protein.hmm2 proteins.fa', ['hit'], [0]],
  ['hmm2pfam protein.hmm2 proteins.fa', ['query'], [0]],
  ['hmm2pfam --compat protein.hmm2 proteins.fa', ['query'], [0]],
])('the rows of %s are what the sequences hold', async (command, sides, strands) => {
  const hsps = checkRows(await resultsOf(run(command)), sequences, sides);
  expect(new Set(hsps.map((hsp) => hsp[sides.at(-1)].strand))).toEqual(new Set(strands));
  expect(hsps.some((hsp) => hsp.gapCount('query') > 0 && hsp.gapCount('hit') > 0)).toBe(true);
});

test.each([
  'hmmsearch --domtblout table protein.hmm proteins.fa',
  'hmmsearch --noali --tblout table protein.hmm proteins.fa',
  'hmmscan --domtblout table protein.hmm proteins.fa',
  'phmmer --domtblout table proteins.fa proteins.fa',
  'nhmmer --tblout table gene.hmm genome.fa',
  'nhmmscan --noali --tblout table gene.hmm genome.fa',
])('the report and the table of %s agree', async (command) => {
  const hitsOf = (results) => results.flatMap(({ query, hits }) => hits.map((hit) => ({ query: query.name, ...hit })));
  const reported = hitsOf(await recordsOf(run(command)));
  const tabled = hitsOf(await recordsOf(readFileSync(join(cwd, 'table'))));
  const shared = tabled.map(({ length, hsps, extra: { reg, clu, ov, env, dom, inc, ...extra }, ...hit }) =>
    hsps.length > 0 ? { ...hit, extra, hsps } : { ...hit, extra },
  );
  expect(shared.length).toBeGreaterThan(1);
  expect(reported).toMatchObject(shared);
  for (const [at, { length }] of reported.entries())
    if (length && tabled[at].length) expect(length).toBe(tabled[at].length);
});

test('threads and shards give the bytes of a plain reading, for joined reports too', async () => {
  const [, header, queries] = /^(.*?)(Query:.*)\[ok\]\n$/s.exec(run('phmmer proteins.fa proteins.fa'));
  const report = `${header}${queries.repeat(Math.ceil(1e6 / queries.length))}[ok]\n`;
  const path = join(cwd, 'large.txt');
  const convert = (...flags) => {
    const { status, stdout, stderr } = runCli(['convert', path, '--to', 'ndjson', ...flags]);
    expect([status, stderr]).toEqual([0, '']);
    return stdout;
  };
  await sameOnAnyThreads(report + report.replaceAll('proteins.fa', 'others.fa'), { to: 'ndjson' });
  writeFileSync(path, report + report);
  const shards = [1, 2, 3, 4].map((shard) => convert('--shard', `${shard}/4`));
  expect(shards.join('') === convert('--threads', '1')).toBe(true);
});
