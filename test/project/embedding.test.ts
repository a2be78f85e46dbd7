import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { zipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { convertToBytes, fixture } from '../support/library.js';
import { runTool, scratchFolder } from '../support/processes.js';
import { ROOT } from '../support/projects.js';
import { xml } from '../support/reports.js';

const folder = scratchFolder();

/** Converts each input by its job, and prints what the library logged. */
const PROGRAM = `
  import { convert } from 'alignstream';
  const logger = { debug: (_, message) => console.log(message), info() {}, warn() {}, error() {} };
  (async () => {
    for (const [input, output, options] of JSON.parse(process.argv[2])) await convert(input, output, { ...options, logger });
  })();`;

const REPORT = Buffer.from(xml(10, 5));
const JSON_REPORT = fixture('blast-json/blastp-2.12.json');
const packed = (base64) => Buffer.from(base64, 'base64');

const JOBS = {
  'aligned FASTA': [fixture('fasta/mafft-7.505.fasta'), { to: 'clustalw' }],
  // printf '>a\nACGT\n' | bzip2, and the same with xz and zstd
  bzip2: [packed('QlpoOTFBWSZTWScLiQMAAAFPAAAQAAEogAQAIAAgADEMAQaZpBY4FF3JFOFCQJwuJAw='), { to: 'fasta' }],
  xz: [
    packed('/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAHPmEKQUNHVAoAbuCU7DNzjuoAASAIuxnZux+2830BAAAAAARZWg=='),
    { to: 'fasta' },
  ],
  zstd: [packed('KLUv/QRYQQAAPmEKQUNHVAoFl4Yp'), { to: 'fasta' }],
  ZIP: [Buffer.from(zipSync({ 'report.xml': REPORT })), { to: 'tsv' }],
  'to Parquet': [REPORT, { to: 'parquet' }],
  'from Parquet': [await convertToBytes(REPORT, { to: 'parquet' }), { to: 'tsv' }],
  Arrow: [REPORT, { to: 'arrow' }],
  where: [REPORT, { to: 'tsv', where: "bitscore > 102 and sseqid matches '[34]$'" }],
  HTML: [REPORT, { to: 'html' }],
  'large JSON': [
    Buffer.from(String(JSON_REPORT).replace('"report": {', `$&${`${' '.repeat(999)}\n`.repeat(5000)}`)),
    { to: 'tsv' },
  ],
  // An input that is not a plain file may unpack to any size, so threads are planned for it.
  threads: [Buffer.from(zipSync({ 'report.xml': Buffer.from(xml(20, 5)) }, { level: 0 })), { to: 'tsv', threads: 2 }],
};

const expected = {};

beforeAll(async () => {
  for (const [name, [input, options]] of Object.entries(JOBS)) {
    writeFileSync(join(folder, name), input);
    expected[name] = await convertToBytes(input, { ...options, sourceName: `../${name}`, threads: 1 });
  }
});

test.each([
  ['esm', 'app.mjs'],
  ['cjs', 'app.cjs'],
])('bundled into one %s file, the library needs no node_modules', (format, file) => {
  const cwd = join(folder, format);
  mkdirSync(cwd);
  // Without the project's tsconfig, the name leads through the package's exports to dist/.
  const options = { bundle: true, platform: 'node', format, tsconfigRaw: {}, logLevel: 'error' };
  buildSync({ ...options, stdin: { contents: PROGRAM, resolveDir: ROOT }, outfile: join(cwd, file) });

  const jobs = Object.entries(JOBS).map(([name, [, job]]) => [`../${name}`, name, { threads: 1, ...job }]);
  const log = runTool(process.execPath, [file, JSON.stringify(jobs)], { cwd });
  for (const name of Object.keys(JOBS)) expect(readFileSync(join(cwd, name)).equals(expected[name]), name).toBe(true);
  expect(log).toContain('reading on one thread');
  expect(log).not.toContain('WebAssembly');
});
