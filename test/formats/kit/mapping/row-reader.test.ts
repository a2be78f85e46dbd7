import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readResults } from '../../../../src/index.js';
import { sample } from '../../../support/effort.js';
import { FIXTURES } from '../../../support/fixtures.js';
import { collect } from '../../../support/library.js';
import { scratchFolder } from '../../../support/processes.js';

const folder = scratchFolder();
const FORMATS = ['paf', 'sam', 'infernal', 'infernal-tab', 'hhr'];

test.each(FIXTURES.filter(({ format }) => FORMATS.includes(format)))(
  'the shards of $name, joined to itself, add up to the whole',
  async ({ name, bytes }) => {
    const path = join(folder, name.replace('/', '-'));
    writeFileSync(path, Buffer.concat([bytes, bytes, bytes]));
    const program = name.includes('cmsearch') ? 'cmsearch' : undefined;
    const read = async (shard) =>
      (await collect(readResults(path, { shard, program }))).map((result) => result.toJSON());
    const whole = await read();
    for (const count of sample([2, 7])) {
      const shards = await Promise.all(Array.from({ length: count }, (_, at) => read(`${at + 1}/${count}`)));
      expect(shards.flat()).toEqual(whole);
      expect(shards.filter((shard) => shard.length > 0).length).toBeGreaterThan(1);
    }
  },
);
