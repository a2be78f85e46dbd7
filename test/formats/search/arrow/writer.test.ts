import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { convert } from '../../../../src/index.js';
import { convertToBytes, convertToText, fixture } from '../../../support/library.js';
import { scratchFolder } from '../../../support/processes.js';
import { table } from '../../../support/reports.js';
import { sameOnAnyThreads } from '../../../support/threads.js';

const folder = scratchFolder();

const cellsOf = (arrow) =>
  arrow.toArray().map((row) => row.toArray().map((cell) => (typeof cell === 'bigint' ? Number(cell) : cell)));
const cellsOfTsv = (text) =>
  text
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t').map((cell) => (cell === '' ? null : Number.isNaN(+cell) ? cell : +cell)));

test.each([
  ['a table', table(300), 'std'],
  [
    'queries with and without hits',
    fixture('blast-tab/blastn-2.12-comments.m9'),
    'qseqid qdescription hits sseqid evalue',
    'result',
  ],
  ['text beyond ASCII', 'qseqid\tsseqid\tevalue\tstitle\nq\ts\t1e-300\ts “é” 蛋白\n', 'qseqid stitle evalue slen'],
])("Apache's reader finds in %s the values of tsv", async (_, input, fields, level) => {
  const arrow = tableFromIPC(await convertToBytes(input, { to: 'arrow', fields, level }));
  const tsv = await convertToText(input, { to: 'tsv', fields, level });
  expect(arrow.schema.fields.map(({ name }) => name).join('\t')).toBe(tsv.split('\n')[0]);
  expect(cellsOf(arrow)).toEqual(cellsOfTsv(`${tsv}end`).slice(0, -1));
});

test.each(['arrow', 'feather'])('a file named .%s has the form of a file, with the same rows', async (suffix) => {
  const path = join(folder, `hits.${suffix}`);
  await convert(Buffer.from(table(3)), path);
  const bytes = readFileSync(path);
  expect([bytes.toString('latin1', 0, 6), bytes.toString('latin1', bytes.length - 6)]).toEqual(['ARROW1', 'ARROW1']);
  expect(cellsOf(tableFromIPC(bytes))).toEqual(cellsOfTsv(await convertToText(table(3))));
});

test('no rows are an empty table with its columns', async () => {
  const arrow = tableFromIPC(await convertToBytes(table(1), { to: 'arrow', maxEvalue: 0 }));
  expect([arrow.numRows, arrow.numCols]).toEqual([0, 12]);
});

test('threads give the same rows', async () => {
  const read = (output) => cellsOf(tableFromIPC(Buffer.from(output, 'latin1'))).join('\n');
  const { output } = await sameOnAnyThreads(table(1900), { to: 'arrow', fields: 'qseqid bitscore' }, read);
  expect(read(output).split('\n')).toHaveLength(19_000);
});
