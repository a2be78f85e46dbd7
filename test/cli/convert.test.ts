import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { progressLine } from '../../src/cli/progress.js';
import { longTest } from '../support/effort.js';
import { CLI, runCli, scratchFolder } from '../support/processes.js';
import { lineOf, table, xml } from '../support/reports.js';

const cwd = scratchFolder();
const TABLE = table(2, 1);
writeFileSync(join(cwd, 'hits.m8'), TABLE);
writeFileSync(join(cwd, 'large.m8'), table(20_000));
const run = (args, input) => runCli(args.split(' '), { cwd, input });
const shell = (script) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', `as() { '${process.execPath}' '${CLI}' "$@"; }; ${script}`], {
    cwd,
    encoding: 'utf8',
  });

test('the default output is tsv for a report and fasta for an alignment', () => {
  expect(run('convert', TABLE)).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(/^qseqid\tsseqid\tpident/),
  });
  expect(run('convert -', '2 4\na ACGT\nb AC-T\n').stdout).toBe('>a\nACGT\n>b\nAC-T\n');
});

test('bad input is exit 1 with file, line and cause on one line', () => {
  const text = xml(2, 1).replace('1e-30', 'oops\x1b[2J');
  writeFileSync(join(cwd, 'bad.xml'), text);
  const { status, stderr } = run('convert bad.xml');
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(`^alignstream: error: bad.xml:${lineOf(text, 'oops')}: .*oops.*\n$`),
  ]);
  expect(stderr).not.toContain('\x1b');
});

test.each([
  ['convert missing.xml', 'missing.xml: no such file or directory'],
  ['convert .', '. is a directory'],
  ['convert hits.m8 -o nowhere/out.tsv', 'nowhere/out.tsv: no such file or directory'],
])('%s is exit 1', (args, message) => {
  expect(run(args)).toMatchObject({ status: 1, stderr: `alignstream: error: ${message}\n` });
});

test.each([
  ['convert hits.m8 --to ndjosn', 'Did you mean ndjson?'],
  ['convert hits.m8 --from blast-xlm', 'Did you mean blast-xml?'],
  ['convert hits.m8 --fields qseqid,evlaue', 'Did you mean evalue?'],
  ['convert hits.m8 --max-evalu 1', 'Did you mean --max-evalue?'],
  ['convret', 'Did you mean convert?'],
  ['convert hits.m8 --top many', '--top must be a whole number from 1 up'],
  ['convert hits.m8 --to meme', 'meme cannot be written'],
])('%s is exit 2', (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

describe('warnings', () => {
  const returning = table(3, 1).repeat(2);

  test('of one kind are shown once and then counted', () => {
    expect(run('convert', returning).stderr.split('\n')).toEqual([
      expect.stringContaining('<stdin>:4: query query1 returns'),
      expect.stringContaining('2 more'),
      '',
    ]);
  });

  test('are silenced by --quiet, and are JSON lines on request', () => {
    expect(run('convert --quiet', returning)).toMatchObject({ status: 0, stderr: '' });
    const lines = run('convert --log-format json', returning).stderr.trim().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { level: 40, code: 'SPLIT_QUERY', line: 4 },
      { count: 2 },
    ]);
  });
});

test('--sizes places the minus strand of AXT', () => {
  writeFileSync(join(cwd, 'chrom.sizes'), 'chrA\t500\r\nchrB\t100\r\n');
  expect(run('convert --sizes chrom.sizes --to ndjson', '0 chrA 1 4 chrB 1 4 - 9\nACGT\nACGT\n\n').stdout).toContain(
    '"start":97,"end":100',
  );
});

describe.runIf(process.platform === 'linux')('in a shell', () => {
  test('| head ends quietly', () => {
    expect(shell('as convert large.m8 | head -n 1')).toMatchObject({ status: 0, stderr: '' });
  });

  test('a full disk is exit 1', () => {
    for (const target of ['-o /dev/full', '> /dev/full']) {
      expect(shell(`as convert hits.m8 ${target}`)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^[^\n]*no space left on device\n$/),
      });
    }
  });

  test('a file that cannot be written whole leaves the earlier one', () => {
    const { stdout } = shell(
      'mkdir quota; echo earlier > quota/out.tsv; (ulimit -f 64; as convert large.m8 -o quota/out.tsv); echo $?; ls -A quota; cat quota/*',
    );
    expect(stdout).toBe('1\nout.tsv\nearlier\n');
  });

  test('a last write to standard output that falls short is exit 1', () => {
    expect(shell('ulimit -f 1; head -n 9 large.m8 | as convert --to ndjson > short.ndjson')).toMatchObject({
      status: 1,
      stderr: 'alignstream: error: file too large\n',
    });
  });

  test('reciprocal reads a list from a pipe once, for both directions', () => {
    const search = (query, hit) => `<(printf 'qseqid\\tsseqid\\tbitscore\\n${query}\\t${hit}\\t50\\n')`;
    const flags = "--fields sseqid --where 'qseqid in @/dev/fd/7' 7< <(echo a; echo b)";
    expect(shell(`as reciprocal ${search('a', 'b')} ${search('b', 'a')} ${flags}`).stdout).toBe('sseqid\nb\n');
  });

  test('named pipes and descriptors work as outputs and inputs', () => {
    expect(shell('mkfifo pipe; as convert <(cat hits.m8) --to blast-tab -o pipe & cat pipe; wait $!').stdout).toBe(
      TABLE,
    );
    expect(shell('(echo first; as convert hits.m8 --to blast-tab -o /dev/stdout) > both; cat both').stdout).toBe(
      `first\n${TABLE}`,
    );
  });

  test.each(['SIGINT', 'SIGTERM'])('%s leaves the earlier file and no other', async (signal) => {
    const folder = mkdtempSync(join(cwd, 'signal-'));
    writeFileSync(join(folder, 'out.tsv'), 'earlier');
    const child = spawn(process.execPath, [CLI, 'convert', '-o', 'out.tsv'], { cwd: folder });
    child.stdin.write(TABLE);
    await vi.waitFor(() => expect(readdirSync(folder)).toHaveLength(2), 30_000);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect([readdirSync(folder), readFileSync(join(folder, 'out.tsv'), 'utf8')]).toEqual([['out.tsv'], 'earlier']);
  });

  longTest.each([
    ['line', "echo '>a'; yes A | tr -d '\\n'"],
    ['record', "yes '>a\nACGT'"],
    ['record', `yes '${TABLE.split('\n')[0]}'`],
  ])('an endless %s is refused under a memory cap', (what, source) => {
    const { stderr } = shell(`(${source}) | NODE_OPTIONS=--max-old-space-size=96 as convert --to ndjson`);
    expect(stderr).toMatch(new RegExp(`^alignstream: error: <stdin>:\\d+: the ${what} [^\\n]*\\n$`));
  });
});

test('the progress line has share, rate and time left', () => {
  expect(progressLine({ bytesRead: 250e6, totalBytes: 1e9 }, 25)).toMatch(
    /^█{6}░{18} 25% of 1.0 GB {2}10 MB\/s {2}1:15 left$/,
  );
  expect(progressLine({ bytesRead: 250e6 }, 25)).toBe('250 MB  10 MB/s  0:25');
});

test('formats shows what is read and written', () => {
  expect(run('formats').stdout).toMatch(/blast-xml +read write[\s\S]*parquet +read write[\s\S]*meme +read {8}/);
});

test('a package is loaded only by the format that needs it', () => {
  const listing = "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))";
  writeFileSync(join(cwd, 'listing.cjs'), listing);
  const packagesFor = (output) => {
    const words = ['--require', './listing.cjs', CLI, 'convert', 'hits.m8', '-o', output];
    return spawnSync(process.execPath, words, { cwd, encoding: 'utf8' }).stderr.match(/(?<=node_modules.)[\w-]+/g);
  };
  expect(packagesFor('listed.tsv')).toBeNull();
  expect(packagesFor('listed.parquet')).toContain('hyparquet-writer');
});

test.runIf(process.platform === 'linux')('an error ends the run although a named pipe stays open', () => {
  const script = `mkfifo stalled; exec 3<>stalled; { cat hits.m8; echo bad; } >&3; as convert stalled 3>&-`;
  expect(shell(script)).toMatchObject({ status: 1, stderr: expect.stringMatching(/stalled:3: /) });
});

test('work that stalls with nothing left to wait for is an error', () => {
  writeFileSync(join(cwd, 'stalling.cjs'), 'globalThis.setImmediate = () => {};');
  const words = ['--require', './stalling.cjs', CLI, 'convert', 'hits.m8'];
  const outcome = spawnSync(process.execPath, words, { cwd, encoding: 'utf8' });
  expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining('stopped before its end') });
});

test('a directory as standard input is no empty report', () => {
  expect(shell('as convert < .')).toMatchObject({ status: 2, stderr: expect.stringMatching(/is a directory/) });
});

test('each damaged input is told with its own count', () => {
  for (const name of ['one.m8', 'two.m8']) writeFileSync(join(cwd, name), `${TABLE}bad\n`);
  expect(run('convert --lenient one.m8 two.m8').stderr).toMatch(/one.m8: 1 damaged.*two.m8: 1 damaged/s);
});

test.each(['stats', 'view', 'consensus', 'distance', 'concat'])('%s takes the flags of the limits', (command) => {
  expect(run(`${command} --max-line-length 5`, '>a\nACGTACGT\n').stderr).toMatch(/longer than 5 bytes/);
});

longTest('a query of very many short rows is refused under a memory cap', () => {
  const rows = Array.from({ length: 200_000 }, (_, at) => `q\th${at}\t100\t9\t0\t0\t1\t9\t1\t9\t1\t5\n`);
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' };
  writeFileSync(join(cwd, 'terse.m8'), rows.join(''));
  expect(runCli(['convert', 'terse.m8', '--to', 'ndjson'], { cwd, env })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/does not fit in memory/),
  });
});
