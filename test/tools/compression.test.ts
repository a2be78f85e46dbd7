import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { ParseError } from '../../src/index.js';
import { convertToText, inChunks, parseErrorOf } from '../support/library.js';
import { runCli, runTool, scratchFolder } from '../support/processes.js';
import { table } from '../support/reports.js';

const folder = scratchFolder();
const TABLE = table(2000);
const packed = (program, args = []) =>
  runTool(program, ['-c', ...args], { input: Buffer.from(TABLE), encoding: 'buffer' });

test.each([
  ['gzip'],
  ['bgzip'],
  ['bzip2'],
  ['xz'],
  ['xz', '-9e'],
  ['xz', '-T2', '--block-size=100000', '--check=crc32'],
  ['xz', '--check=none'],
  ['zstd'],
  ['zstd', '-19', '--no-check'],
  ['zstd', '--long=27'],
  ['pzstd', '-q'],
])('what %s %s writes is read, also joined and in small chunks', async (program, ...args) => {
  const bytes = packed(program, args);
  expect((await convertToText(bytes, { to: 'blast-tab' })) === TABLE).toBe(true);
  const joined = inChunks(Buffer.concat([bytes, bytes]), 999);
  expect((await convertToText(joined, { to: 'blast-tab' })) === TABLE + TABLE).toBe(true);
});

test.each([
  ['xz', '--check=sha256'],
  ['zstd', '--long=31'],
])('what %s %s writes is refused with the pipe to use', async (program, flag) => {
  expect((await parseErrorOf(packed(program, [flag]))).reason).toContain(`${program} -dc`);
});

test.each(['xz', 'zstd'])('every cut and flipped byte that %s rejects is an error', async (program) => {
  const one = runTool(program, ['-c'], { input: Buffer.from(table(1, 3)), encoding: 'buffer' });
  const bytes = Buffer.concat([one, one]);
  const flipped = (at, bits) => Buffer.from(bytes).fill(bytes[at] ^ bits, at, at + 1);
  const changed = [...bytes.keys()].flatMap((at) => [bytes.subarray(0, at + 1), flipped(at, 1 << (at % 8))]);
  let rejected = 0;
  for (const [index, input] of changed.entries()) {
    const real = spawnSync(program, ['-dc'], { input, encoding: 'utf8' });
    const ours = await convertToText(input, { to: 'blast-tab' }).catch((error) => error);
    // Versions of zstd differ in whether they mind a change in bits that are not used.
    if (!(ours instanceof ParseError)) expect([real.status, ours], `change ${index}`).toEqual([0, real.stdout]);
    if (real.status !== 0) rejected++;
  }
  expect(rejected).toBeGreaterThan(changed.length * 0.9);
});

test.each(['gzip', 'bgzip', 'bzip2', 'xz', 'zstd'])(
  'lenient reads no invented row from damaged %s',
  async (program) => {
    const one = packed(program);
    const rows = new Set(TABLE.split('\n'));
    for (const share of [1.1, 1.35, 1.6, 1.85]) {
      const bytes = Buffer.concat([one, one]);
      bytes[Math.floor(one.length * share)] ^= 0x55;
      const codes = [];
      const text = await convertToText(bytes, {
        to: 'blast-tab',
        lenient: true,
        onWarning: ({ code }) => codes.push(code),
      });
      expect([text.startsWith(TABLE), text.split('\n').filter((row) => !rows.has(row))]).toEqual([true, []]);
      expect(codes).toContain('DATA_LOST');
    }
  },
);

describe.each([
  [13, 15],
  [14, 16],
])('the files of -outfmt %i', (several, single) => {
  const cwd = join(folder, `outfmt-${several}`);
  const data = (name) => fileURLToPath(new URL(`../../examples/data/${name}`, import.meta.url));
  const search = (...args) => runTool('blastp', ['-query', 'q.fa', '-subject', data('proteins.fa'), ...args], { cwd });
  let expected = '';
  let files = [];
  beforeAll(async () => {
    mkdirSync(cwd);
    const peptides = readFileSync(data('peptides.fa'), 'utf8');
    writeFileSync(join(cwd, 'q.fa'), [...'abcd'].map((letter) => peptides.replaceAll('>', `>${letter}`)).join(''));
    expected = await convertToText(search('-outfmt', `${single}`));
    search('-outfmt', `${several}`, '-out', 'run');
    files = readdirSync(cwd).filter((name) => name.startsWith('run'));
  });

  test.each([[[]], [['-0']], [['-fz']], [['-fd']], [['-Z', 'bzip2']]])('are read from zip %j in order', (flags) => {
    const name = `out${flags.join('')}.zip`;
    runTool('zip', ['-q', ...flags, name, ...files.toReversed()], { cwd });
    expect(runCli(['convert', name], { cwd })).toMatchObject({ status: 0, stderr: '', stdout: expected });
  });

  test('are read from a ZIP archive that was written to a pipe, through a pipe', () => {
    const input = runTool('zip', ['-q', '-', ...files], { cwd, encoding: 'buffer' });
    expect(runCli(['convert'], { input })).toMatchObject({ status: 0, stdout: expected });
  });

  test('are read with their index among them', () => {
    const { status, stdout } = runCli(['convert', ...files], { cwd });
    expect([status, stdout.split('\n').sort()]).toEqual([0, expected.split('\n').sort()]);
  });

  test('are refused if they are encrypted', () => {
    runTool('zip', ['-q', '-P', 'word', 'locked.zip', ...files], { cwd });
    expect(runCli(['convert', 'locked.zip'], { cwd }).stderr).toMatch(/is encrypted/);
  });
});

test('gzip reads what we write', () => {
  runCli(['convert', '-o', 'out.m8.gz'], { cwd: folder, input: TABLE });
  expect(runTool('gzip', ['-dc', 'out.m8.gz'], { cwd: folder }) === TABLE).toBe(true);
});

test("the shards of bgzip's own output join to the whole", () => {
  writeFileSync(join(folder, 'table.gz'), packed('bgzip'));
  const shards = [1, 2, 3].map(
    (index) => runCli(['convert', 'table.gz', '--to', 'blast-tab', '--shard', `${index}/3`], { cwd: folder }).stdout,
  );
  expect([shards.join('') === TABLE, shards.every((shard) => shard.length > 0)]).toEqual([true, true]);
});
