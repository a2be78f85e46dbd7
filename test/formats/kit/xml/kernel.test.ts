import { spawnSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { loadKernel } from '../../../../src/formats/kit/xml/kernel/index.js';
import { FIXTURES } from '../../../support/fixtures.js';
import { convertToText, fixturePath } from '../../../support/library.js';
import { mutate } from '../../../support/mutations.js';
import { CLI, runCli } from '../../../support/processes.js';
import { xml } from '../../../support/reports.js';

vi.mock('../../../../src/formats/kit/xml/kernel/index.js', { spy: true });

const FIELDS = 'std qseq sseq stitle frames positive score';
const outcomeOf = (bytes, options) => convertToText(bytes, options).catch(({ message }) => message);

test("the kernel reads the hits of BLAST's layout", async () => {
  const match = vi.spyOn(loadKernel(), 'match');
  await convertToText(xml(1, 20));
  expect(match.mock.results.filter(({ value }) => value > 0).length).toBeGreaterThan(19 * 5);
  match.mockRestore();
});

test.each(FIXTURES.filter(({ format }) => format === 'blast-xml'))(
  '$name, whole or damaged, reads the same tag by tag',
  async ({ bytes }) => {
    for (let seed = 0; seed < 60; seed++) {
      const input = seed < 2 ? bytes : mutate(bytes, seed * 7919);
      const options = seed % 2 === 0 ? { to: 'ndjson', lenient: seed % 4 === 2 } : { fields: FIELDS };
      const fast = await outcomeOf(input, options);
      vi.mocked(loadKernel).mockReturnValue(undefined);
      const slow = await outcomeOf(input, options);
      vi.mocked(loadKernel).mockReset();
      expect(fast, `seed ${seed}`).toBe(slow);
    }
  },
);

test('XML is read where WebAssembly is not to be had', () => {
  const args = ['convert', fixturePath('blast-xml/diamond-2.1.3-blastx.xml'), '--quiet'];
  const without = spawnSync(process.execPath, ['--jitless', CLI, ...args], { encoding: 'utf8' });
  expect([without.status, without.stdout]).toEqual([0, runCli(args).stdout]);
});
