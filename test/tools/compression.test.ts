import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { convertToText, parseErrorOf } from '../support/library.js';
import { runCli, runTool, scratchFolder } from '../support/processes.js';
import { table } from '../support/reports.js';

const folder = scratchFolder();
const TABLE = table(5000);
const packed = (program, args = []) =>
  runTool(program, ['-c', ...args], { input: Buffer.from(TABLE), encoding: 'buffer' });

test.each(['gzip', 'bgzip', 'bzip2'])('what %s writes is read', async (program) => {
  expect((await convertToText(packed(program), { to: 'blast-tab' })) === TABLE).toBe(true);
});

test.each(['xz', 'zstd'])('what %s writes is refused with the pipe to use', async (program) => {
  expect((await parseErrorOf(packed(program))).reason).toContain(`${program} -dc`);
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
