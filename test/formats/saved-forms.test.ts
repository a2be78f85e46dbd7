// Every fixture of every format, saved in the ways that people save files, reads like the clean one.
import { gzipSync } from 'node:zlib';
import Ajv from 'ajv/dist/2020.js';
import { describe, expect, test } from 'vitest';
import schema from '../../schema/record.schema.json';
import { describeFormats } from '../../src/index.js';
import { bgzip } from '../support/bgzip.js';
import { sample } from '../support/effort.js';
import { FIXTURES } from '../support/fixtures.js';
import { convertToText, inChunks, recordsOf } from '../support/library.js';

const MARK = '\xef\xbb\xbf';
const edited = (edit) => (bytes) => Buffer.from(edit(bytes.toString('latin1')), 'latin1');
const utf16 = (bytes) => Buffer.from(`\ufeff${bytes.toString().replaceAll('\n', '\r\n')}`, 'utf16le');

const FORMS = {
  'CRLF line ends': edited((text) => text.replaceAll('\n', '\r\n')),
  'CR line ends': edited((text) => text.replaceAll('\n', '\r')),
  'a byte-order mark': edited((text) => MARK + text),
  'UTF-16 from PowerShell': utf16,
  'big-endian UTF-16': (bytes) => utf16(bytes).swap16(),
  'blank lines around it': edited((text) => `\n \n${text}\n\n \n`),
  'no last newline': edited((text) => text.replace(/\n+$/, '')),
  'trailing spaces': edited((text) => text.replaceAll('\n', '  \n')),
  'its trailing spaces removed': edited((text) => text.replace(/ +$/gm, '')),
  "a tool's warning before it": edited((text) => `Warning: [blastp] Query is Empty!\n${text}`),
  gzip: (bytes) => gzipSync(bytes),
  'gzip of two members': (bytes) => Buffer.concat([gzipSync(bytes.subarray(0, 99)), gzipSync(bytes.subarray(99))]),
  bgzip: (bytes) => bgzip(bytes, 500),
  'one-byte chunks': (bytes) => inChunks(bytes, 1),
  'CRLF in chunks of seven bytes': (bytes) => inChunks(FORMS['CRLF line ends'](bytes), 7),
};

/** Nothing marks where one alignment of these formats ends and the next begins. */
const ONE_PER_FILE = ['fasta', 'a2m', 'a3m', 'mase', 'pfam', 'pir', 'psi', 'selex'];

const isValid = new Ajv({ allowUnionTypes: true }).compile(schema);

test('every format that is read has a fixture', () => {
  // Parquet is no text, so its saved forms, cuts and mutations are in streams/parquet.test.ts.
  const covered = new Set([...FIXTURES.map(({ format }) => format), 'parquet']);
  expect(describeFormats().filter(({ read, name }) => read && !covered.has(name))).toEqual([]);
});

describe.each(FIXTURES)('$name', ({ name, bytes, format, options }) => {
  const turn = FIXTURES.findIndex((fixture) => fixture.name === name);
  const hasTurn = sample(FIXTURES).includes(FIXTURES[turn]);
  const clean = () => recordsOf(bytes, options);

  test('is told to be of its format, and gives records of the published schema', async () => {
    let detected = '';
    const records = await recordsOf(bytes, { ...options, onFormat: (found) => (detected = found.name) });
    expect(detected).toBe(format);
    for (const record of records) expect(isValid(record) || isValid.errors).toBe(true);
  });

  test('reads back from NDJSON without loss', async () => {
    const stored = await convertToText(bytes, { ...options, to: 'ndjson' });
    expect(await convertToText(stored, { to: 'ndjson', strict: true })).toBe(stored);
  });

  test.each(sample(Object.keys(FORMS), turn))('reads the same with %s', async (form) => {
    expect(await recordsOf(FORMS[form](bytes), options)).toEqual(await clean());
  });

  test.runIf(hasTurn)('reads the same under a suffix in capitals, or a wrong one', async () => {
    expect(await recordsOf(bytes, { ...options, sourceName: options.sourceName.toUpperCase() })).toEqual(await clean());
    const wrong = await recordsOf(bytes, { ...options, sourceName: 'report.xml' });
    expect(wrong.length).toBe((await clean()).length);
  });

  test.runIf(hasTurn && !ONE_PER_FILE.includes(format))(
    'joined to itself with a warning between gives everything twice',
    async () => {
      const parts = (records) =>
        records.flatMap((record) => record.sequences ?? record.hits.flatMap((hit) => hit.hsps));
      const joined = Buffer.concat([
        bytes,
        Buffer.from('Warning: [blastp] Query is Empty!\n'),
        Buffer.from(MARK, 'latin1'),
        bytes,
      ]);
      const once = parts(await clean());
      expect(parts(await recordsOf(joined, options))).toEqual([...once, ...once]);
    },
  );
});
