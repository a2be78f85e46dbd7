import { expect, test } from 'vitest';
import { forClient } from '../../src/service/wording.js';

test.each([
  ['--best and --top exclude each other', '`best` and `top` exclude each other'],
  ['it is left out. --to blast-tab keeps it', 'it is left out. `to=blast-tab` keeps it'],
  ['Name one with --from: a2m, a3m', 'Name one with `from`: a2m, a3m'],
  ['the field hits needs --level result', 'the field hits needs `level=result`'],
  ["give --input-fields 'qseqid …'", 'give `inputFields=qseqid …`'],
  ['--no-header has no effect', '`header=false` has no effect'],
  ['the JSON is nested deeper than 100. Raise --max-depth', 'the JSON is nested deeper than 100'],
  ['no length. In a table, ask for slen; where there is none, give --sizes', 'no length. In a table, ask for slen'],
  [
    'too long. Raise --max-line-length, or give Node more memory with NODE_OPTIONS=--max-old-space-size=MB',
    'too long. Raise --max-line-length, or start the server with a larger --max-job-memory',
  ],
  ['Keep these rows, with commas, or @FILE', 'Keep these rows, with commas'],
  ['--safe-names replaces them, and --name-map FILE lists the changes', '`safeNames` replaces them'],
  ['Unpack it: tar -xOf FILE | alignstream …', 'Unpack it: tar -xOf FILE | curl -T - …'],
])('%j is reworded', (message, expected) => {
  expect(forClient(message)).toBe(expected);
});

test.each([
  "expected a row of HMMER's --tblout or --domtblout",
  'the body is over 10 bytes (--max-body-size). Compress it, or send it in parts',
  'no known format begins with "run \\"x\\" --to fasta. Give --sizes"',
])('%j stays as it is', (message) => {
  expect(forClient(message)).toBe(message);
});
