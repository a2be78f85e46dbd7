// The indexes in index-v1/ were written for the files beside them, with tiny stretches. They never change.
import { copyFileSync, readdirSync, readFileSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openIndex } from '../../src/index.js';
import { temporaryFile } from '../support/folders.js';
import { recordsOf } from '../support/library.js';

const FOLDER = new URL('index-v1/', import.meta.url);
/** The time that the files had, which git does not keep. */
const MODIFIED = 1_700_000_000;

test.each(readdirSync(FOLDER).filter((name) => !name.endsWith('.asi')))('%s.asi finds every record', async (name) => {
  const bytes = readFileSync(new URL(name, FOLDER));
  const path = temporaryFile(name, bytes);
  utimesSync(path, MODIFIED, MODIFIED);
  copyFileSync(new URL(`${name}.asi`, FOLDER), `${path}.asi`);
  // Under `strict`, an index that is not used is an error.
  const index = await openIndex(path, { strict: true });
  const records = await recordsOf(bytes);
  expect(records.length).toBeGreaterThan(1);
  for (const record of records)
    expect(JSON.parse(JSON.stringify(await index.get(record.query?.name ?? record.id)))).toEqual(record);
});
