import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formReader } from '../../src/service/form.js';
import { rounds } from '../support/effort.js';

const TYPE = 'multipart/form-data; boundary=edge';
const part = (disposition, content) => `--edge\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;
const formOf = (content) => `${part('name="to"', 'csv')}${part('name="file"; filename="a.m8"', content)}--edge--`;

/** What a form holds, or its problem, if it comes in chunks of one size. */
function read(text, size = text.length, type = TYPE) {
  return new Promise((resolve) => {
    const reader = formReader(type, {
      opened: async ({ file, ...rest }) => resolve({ ...rest, content: (await buffer(file)).toString('latin1') }),
      failed: resolve,
    });
    for (let at = 0; at < text.length; at += size) reader.write(Buffer.from(text.slice(at, at + size), 'latin1'));
    reader.end();
  });
}

test('the file comes out as it went in, however it is cut into chunks and however like a boundary it looks', async () => {
  const contents = fc.array(fc.constantFrom('\r\n', '\r', '-', '\r\n--edg', 'A', '\xff')).map((all) => all.join(''));
  await fc.assert(
    fc.asyncProperty(contents, fc.integer({ min: 1, max: 250 }), async (content, size) => {
      const expected = { fields: [['to', 'csv']], fileName: 'a.m8', content };
      expect(await read(`${formOf(content)}\r\n`, size)).toEqual(expected);
    }),
    { seed: 1, numRuns: rounds(500) },
  );
});

test('a form that is cut anywhere never gives a whole file', async () => {
  const form = formOf('q\th\n');
  for (let end = 0; end < form.length; end++) expect((await read(form.slice(0, end))).code, end).toBe('INVALID_FORM');
});

test.each([
  ['another boundary', formOf('x'), 'multipart/form-data; boundary=other', 'boundary'],
  ['a boundary that is too long', formOf('x'), `multipart/form-data; boundary=${'e'.repeat(300)}`, 'boundary'],
  ['a file that was not chosen', `${part('name="file"; filename=""', '')}--edge--`, TYPE, 'has no file'],
  ['a huge field', part('name="rows"', 'a'.repeat(2 ** 21)) + formOf('x'), TYPE, 'bytes in them'],
  ['too many fields', part('name="a"', '').repeat(1001) + formOf('x'), TYPE, 'fields'],
])('a form with %s is refused', async (_, form, type, cause) => {
  expect(await read(form, undefined, type)).toMatchObject({ status: 400, cause: expect.stringContaining(cause) });
});
