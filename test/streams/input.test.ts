import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readResults } from '../../src/index.js';
import { bgzipBlocks } from '../support/bgzip.js';
import { convertToText, parseErrorOf, recordsOf, resultsOf, warningsOf } from '../support/library.js';
import { lineOf, table, tableRow, xml } from '../support/reports.js';

const latin1 = (text) => Buffer.from(text, 'latin1');

async function deliveredBeforeError(bytes) {
  const names = [];
  try {
    for await (const { query } of readResults(bytes)) names.push(query.name);
  } catch (error) {
    return { names, error };
  }
  throw new Error('there was no error');
}

describe('compression', () => {
  // printf '>a\nACGT\n' | bzip2
  const BZIP2 = Buffer.from('QlpoOTFBWSZTWScLiQMAAAFPAAAQAAEogAQAIAAgADEMAQaZpBY4FF3JFOFCQJwuJAw=', 'base64');

  test('bzip2 is read, also several streams of it', async () => {
    expect(await convertToText(Buffer.concat([BZIP2, BZIP2]), { to: 'fasta' })).toBe('>a\nACGT\n>a\nACGT\n');
  });

  test('cut or damaged bzip2 fails', async () => {
    expect((await parseErrorOf(BZIP2.subarray(0, -4))).code).toBe('TRUNCATED');
    expect((await parseErrorOf(Buffer.from(BZIP2).fill(7, 11, 12))).reason).toMatch(/bzip2 data is damaged/);
  });

  test('a cut gzip delivers its whole records and then fails', async () => {
    const { names, error } = await deliveredBeforeError(gzipSync(xml(300, 2)).subarray(0, -8));
    expect([names.length >= 299, error.code, error.reason]).toEqual([true, 'TRUNCATED', 'the gzip data is cut short']);
  });

  test('a gzip with a wrong checksum, or other data after it, fails', async () => {
    const packed = gzipSync(table(2));
    expect((await parseErrorOf(Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)]))).reason).toMatch(/damaged/);
    expect((await parseErrorOf(Buffer.concat([packed, Buffer.from(`\0${table(1)}`)]))).reason).toMatch(
      /other data follows/,
    );
    expect(await recordsOf(Buffer.concat([packed, Buffer.alloc(512)]))).toHaveLength(2);
  });

  test('a bgzip cut between two blocks fails', async () => {
    expect((await parseErrorOf(Buffer.concat(bgzipBlocks(Buffer.from(table(2))).slice(0, -1)))).reason).toMatch(
      /end marker/,
    );
  });
});

describe('telling the format', () => {
  test.each([
    ['PK\x03\x04\x14\0', /ZIP archive/],
    ['Blast4-archive ::= {\n', /blast_formatter/],
    ['<HTML>\n<TITLE>BLAST Search Results</TITLE>\n', /without -html/],
    ['\x04"M\x18d@\xa7', /lz4 -dc/],
    ['\x07\x08\0\x09\x0a\x0b', /binary data/],
    ['Dear all!\n', /no known format begins with "Dear all!".*blast-xml/],
  ])('%j is named for what it is', async (start, reason) => {
    expect((await parseErrorOf(latin1(start))).reason).toMatch(reason);
  });

  test('our own Arrow is named, in both its forms', async () => {
    const file = readFileSync('test/released/arrow-v1/hsps.arrow');
    const stream = file.subarray('ARROW1\0\0'.length);
    for (const bytes of [file, stream]) expect((await parseErrorOf(bytes)).reason).toMatch(/an Arrow table.*Parquet/);
  });

  test('BAM is named through its compression', async () => {
    expect((await parseErrorOf(Buffer.concat(bgzipBlocks(latin1('BAM\x01\0\0\0\0'))))).reason).toMatch(
      /is BAM.*samtools view -h/,
    );
  });

  test('an empty or blank input has no results', async () => {
    expect([await recordsOf(''), await recordsOf('\n \n'), await recordsOf(gzipSync(''))]).toEqual([[], [], []]);
  });

  test('millions of blank lines before the content are counted', async () => {
    expect((await parseErrorOf(`${' \n\n'.repeat(2e6)}Dear all!\n`)).line).toBe(4e6 + 1);
  });

  test('text that a named format finds nothing in is an error', async () => {
    for (const from of ['blast-text', 'blast-xml', 'hmmer', 'stockholm', 'fasta']) {
      expect((await parseErrorOf('Dear all,\n\nhere is no report.\n', { from })).line).toBeGreaterThan(0);
    }
  });
});

test.each(['utf8', 'latin1'])('names in %s are read', async (encoding) => {
  const [result] = await resultsOf(Buffer.from(tableRow({ query: 'voilà' }), encoding));
  const [alignment] = await recordsOf(Buffer.from('>voilà déjà\nACGT\n', encoding));
  expect([result.query.name, alignment.sequences[0].id, alignment.sequences[0].description]).toEqual([
    'voilà',
    'voilà',
    'déjà',
  ]);
});

describe('a damaged record', () => {
  const damaged = xml(3, 2).replace(/(query2[\s\S]*?subject2[\s\S]*?<Hsp_evalue>)1e-30/, '$1oops');

  test('is an error with its line, which blank lines before the report count into', async () => {
    expect(await parseErrorOf(`\n\n${damaged}`)).toMatchObject({
      code: 'MALFORMED',
      format: 'blast-xml',
      line: lineOf(damaged, 'oops') + 2,
    });
  });

  test('keeps its whole hits under lenient, is marked, and is counted', async () => {
    const results = await resultsOf(damaged, { lenient: true });
    expect(results.map(({ hits, incomplete }) => [hits.length, incomplete])).toEqual([
      [2, undefined],
      [1, true],
      [2, undefined],
    ]);
    expect((await warningsOf(damaged, { lenient: true })).map(({ code }) => code)).toEqual([
      'DAMAGED_RECORD',
      'DAMAGE_COUNT',
    ]);
  });

  test('is still an error under lenient if nothing else is there', async () => {
    expect((await parseErrorOf(xml(1, 1).slice(0, 600), { lenient: true })).code).toBe('TRUNCATED');
  });

  test('does not take the next one with it', async () => {
    const family = (name) => `# STOCKHOLM 1.0\n${name} ACGT\n`;
    const records = await recordsOf(`${family('a')}//\n${family('cut')}${family('c')}//\n`, { lenient: true });
    expect(records.map(({ sequences }) => sequences[0].id)).toEqual(['a', 'c']);
  });
});

test('strict turns a warning into an error with its line', async () => {
  expect(await parseErrorOf(table(2, 1) + table(1, 1), { strict: true })).toMatchObject({ code: 'STRICT', line: 3 });
});

describe('limits', () => {
  async function* endless(first, rest) {
    yield first;
    for (;;) yield rest;
  }

  test('a line that never ends is refused', async () => {
    const error = await parseErrorOf(endless('>a\nACGT\n', 'A'.repeat(9999)), { maxLineLength: 100_000 });
    expect(error).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      line: 3,
      reason: expect.stringContaining('--max-line-length'),
    });
  });

  test('a line is allowed exactly the limit', async () => {
    const text = `>a\n${'A'.repeat(50)}\n`;
    expect(await recordsOf(text, { maxLineLength: 50 })).toHaveLength(1);
    expect((await parseErrorOf(text, { maxLineLength: 49 })).line).toBe(2);
  });

  test('a record that never ends is refused, even under lenient', async () => {
    const error = await parseErrorOf(endless('>a\n', 'ACGT\n'.repeat(999)), { maxRecordSize: 100_000, lenient: true });
    expect(error.reason).toMatch(/--max-record-size/);
  });

  test('the record limit applies to a hit where only a hit is held', async () => {
    const text = table(1, 10_000);
    expect(await convertToText(text, { to: 'blast-tab', maxRecordSize: 200_000 })).toBe(text);
    expect((await parseErrorOf(text, { maxRecordSize: 200_000 })).code).toBe('LIMIT_EXCEEDED');
  });

  test('the input limit counts decompressed bytes', async () => {
    expect((await parseErrorOf(gzipSync(xml(100)), { maxInputSize: 100_000 })).reason).toMatch(/--max-input-size/);
  });
});

test('under lenient, each bad row of a query is warned of', async () => {
  const text = table(1, 5).replace(/(subject[24]\t)100.000/g, '$1oops');
  const lines = (await warningsOf(text, { lenient: true })).map(({ line }) => line);
  expect(lines.sort()).toEqual([2, 4, undefined]);
});

test('one Latin-1 byte does not spoil the UTF-8 around it', async () => {
  const [{ sequences }] = await recordsOf(latin1('>a Zo\xeb R\xc3\xb6ll\nACGT\n'));
  expect(sequences[0].description).toBe('Zoë Röll');
});
