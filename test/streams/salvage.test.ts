import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ParseError } from '../../src/index.js';
import { bgzipBlocks } from '../support/bgzip.js';
import { stride } from '../support/effort.js';
import { convertToText, inChunks, parseErrorOf } from '../support/library.js';
import { table, xml } from '../support/reports.js';

const TABLE = table(100, 3);
const ROWS = TABLE.split('\n');
const BLOCK = 3000;

const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 0x10, at, at + 1);
const damaged = (blocks, ...places) =>
  Buffer.concat(blocks.map((block, index) => (places.includes(index) ? flipped(block, block.length >> 1) : block)));

async function leniently(input) {
  const warnings = [];
  const text = await convertToText(input, { to: 'blast-tab', lenient: true, onWarning: (each) => warnings.push(each) });
  const losses = warnings.filter(({ code }) => code === 'DATA_LOST').map(({ message }) => message);
  return { rows: text.split('\n'), losses, last: warnings.at(-1)?.message };
}

/** The rows of the table that have no byte in these blocks, nor come right after one. */
function rowsOutside(...places) {
  let end = 0;
  return ROWS.filter((row) => {
    const start = end;
    end += row.length + 1;
    return places.every((place) => end <= place * BLOCK || start > (place + 1) * BLOCK);
  });
}

describe('bgzip', () => {
  const blocks = bgzipBlocks(Buffer.from(TABLE), BLOCK);

  test.each([[[2]], [[0]], [[1, 3]], [[2, 3]]])(
    'a table loses only the rows of the damaged blocks %j',
    async (places) => {
      expect((await leniently(damaged(blocks, ...places))).rows).toEqual(rowsOutside(...places));
      expect((await leniently(inChunks(damaged(blocks, ...places), 100))).rows).toEqual(rowsOutside(...places));
    },
  );

  test('the warnings name the bytes that were lost', async () => {
    const { losses, last } = await leniently(damaged(blocks, 1));
    const [from, to] = [blocks[0].length + 1, blocks[0].length + blocks[1].length];
    expect(losses).toEqual([expect.stringMatching(`is damaged.*bytes ${from} to ${to} \\(\\d+% of the file\\)`)]);
    expect(last).toMatch(/besides all in the part of the input that is lost/);
  });

  test('a report goes on at a query, so that no hit gets the wrong one', async () => {
    const report = xml(30, 2).replace(/subject\d/g, (name, at) => `${name}_${at}`);
    const whole = (await leniently(report)).rows;
    const { rows } = await leniently(damaged(bgzipBlocks(Buffer.from(report), BLOCK), 4, 5));
    expect(rows.filter((row) => !whole.includes(row))).toEqual([]);
    expect([rows[0], rows.at(-2), rows.length < whole.length]).toEqual([whole[0], whole.at(-2), true]);
  });

  test('an alignment that lost its first block is not read in part', async () => {
    const fasta = Array.from({ length: 500 }, (_, at) => `>s${at}\nACGTACGT\n`).join('');
    const error = await parseErrorOf(damaged(bgzipBlocks(Buffer.from(fasta), BLOCK), 0), { lenient: true });
    expect(error.reason).toMatch(/gzip data is damaged/);
  });
});

describe('gzip', () => {
  const packed = gzipSync(TABLE);

  test('no flipped byte gives a row that was not there', async () => {
    for (let at = 10; at < packed.length; at += stride(7)) {
      const outcome = await leniently(flipped(packed, at)).catch((error) => error);
      if (!(outcome instanceof ParseError)) expect(outcome.rows.filter((row) => !ROWS.includes(row))).toEqual([]);
    }
  });

  test('a failed checksum is named, and stands if no other member is sound', async () => {
    const unsound = flipped(packed, packed.length - 6);
    expect((await parseErrorOf(unsound, { lenient: true })).reason).toMatch(/fails its checksum/);
    const { rows, losses } = await leniently(Buffer.concat([packed, unsound]));
    expect([rows, losses]).toEqual([ROWS, [expect.stringMatching(/checksum.*rest of the file.*50%/)]]);
  });

  test('a cut one, and one with other data after it, keep their rows', async () => {
    expect((await leniently(packed.subarray(0, -8))).rows).toEqual(ROWS);
    expect((await leniently(Buffer.concat([packed, Buffer.from('and so on')]))).rows).toEqual(ROWS);
  });
});
