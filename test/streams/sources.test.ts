import { expect, test } from 'vitest';
import { readResults } from '../../src/index.js';
import { table, xml } from '../support/reports.js';

async function records(source, options) {
  const all = [];
  for await (const result of readResults(source, options)) all.push(result.toJSON());
  return all;
}

test('a Blob reads as its bytes do, and tells its size', async () => {
  const text = table(3);
  const progress = [];
  const read = await records(new Blob([text.slice(0, 9), text.slice(9)]), { onProgress: (p) => progress.push(p) });
  expect(read).toHaveLength(3);
  expect(read).toEqual(await records(Buffer.from(text)));
  expect(progress.at(-1)).toEqual({ source: '<blob>', bytesRead: text.length, totalBytes: text.length });
});

test('an error names a File', async () => {
  const cut = new File([xml(2, 2).slice(0, -60)], 'run.xml');
  await expect(records(cut)).rejects.toMatchObject({ code: 'TRUNCATED', source: 'run.xml' });
});

test.each([
  ['a table', table(1)],
  ['a long report', xml(200, 2)],
  ['XML on one line', '<?xml version="1.0"?><BlastOutput/>'],
  ['JSON on one line', '{"BlastOutput2":[]}'],
])('%s in place of a path gets a short message that says so', async (_, text) => {
  const error = await records(text).catch((thrown) => thrown);
  expect(error.message).toMatch(/^a string is taken as a path, .*Buffer\.from\(text\)$/);
  expect(error.message.length).toBeLessThan(200);
  expect(error.code).toMatch(/^ENOENT|ENAMETOOLONG$/);
});

test('a missing file stays a missing file', async () => {
  await expect(records('[old] run.xml')).rejects.toMatchObject({ code: 'ENOENT', path: '[old] run.xml' });
});
