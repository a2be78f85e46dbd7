// Each answer is held against one in DuckDB's SQL, on real searches that were shuffled and cut into files.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { beforeAll, expect, test } from 'vitest';
import { runCli, runTool, scratchFolder } from '../support/processes.js';
import { PROTEIN, sequenceMaker, toFasta } from '../support/sequences.js';

const cwd = scratchFolder();
const make = sequenceMaker(13);
const COLUMNS = 'qseqid sseqid pident length qstart qend sstart send evalue bitscore qlen slen stitle';
const run = (command, ...more) => runTool(command.split(' ')[0], [...command.split(' ').slice(1), ...more], { cwd });
const save = (name, text) => writeFileSync(join(cwd, name), text);
const database = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();

/** Proteins of one to three domains. Some are twins, so that scores tie. */
function proteome(prefix, domains) {
  const proteins = Array.from({ length: 90 }, () =>
    Array.from({ length: 1 + make.below(3) }, () =>
      make.mutate(domains[make.below(domains.length)], PROTEIN, make.below(35)),
    ).join(make.protein(40)),
  );
  const titled = [...proteins, ...proteins.slice(0, 10)].map((letters, at) => [
    `${prefix}${at} ${at % 3 ? 'kinase' : 'Hypothetical protein'}`,
    letters,
  ]);
  save(`${prefix}.fa`, toFasta(Object.fromEntries(titled)));
  run(`makeblastdb -in ${prefix}.fa -dbtype prot -out ${prefix}`);
}

/** Saves rows as three files in a random order, and as a table that knows each row's place. */
async function scatter(name, text, load) {
  const rows = text
    .split(/(?<=\n)/)
    .map((row) => [make.below(1e9), row])
    .sort(([a], [b]) => a - b)
    .map(([, row]) => row);
  const size = Math.ceil(rows.length / 3);
  for (const part of [0, 1, 2]) save(`${name}.${part}`, rows.slice(part * size, (part + 1) * size).join(''));
  save(name, rows.join(''));
  await database.run(`CREATE TABLE ${name} AS SELECT row_number() OVER () AS place, * FROM ${load(join(cwd, name))}`);
}

beforeAll(async () => {
  const domains = Array.from({ length: 12 }, () => make.protein(60 + make.below(40)));
  for (const prefix of ['a', 'b']) proteome(prefix, domains);
  const names = COLUMNS.split(' ').map((name) => `'${name}'`);
  for (const [query, subject] of ['ab', 'ba']) {
    const text = run(`blastp -query ${query}.fa -db ${subject} -evalue 1e-3 -outfmt`, `6 ${COLUMNS}`);
    await scatter(
      query + subject,
      text,
      (path) => `read_csv('${path}', delim = '\t', header = false, names = [${names}])`,
    );
  }
  const relatives = domains.flatMap((domain) => [domain, domain.slice(20) + make.protein(10)]);
  save('models.sto', relatives.map((row, at) => `# STOCKHOLM 1.0\n#=GF ID m${at}\nrow ${row}\n//\n`).join(''));
  run('hmmbuild --amino models.hmm models.sto');
  run('hmmsearch --domtblout domains.txt -o report.txt models.hmm a.fa');
  const lines = readFileSync(join(cwd, 'domains.txt'), 'utf8')
    .match(/^[^#].*/gm)
    .map((line) => line.split(/ +/));
  const values = lines.map(
    (cell, at) => `(${at}, '${cell[0]}', '${cell[3]}', ${cell[7]}, ${cell[13]}, ${cell[17]}, ${cell[18]})`,
  );
  await database.run(
    `CREATE TABLE domains AS FROM (VALUES ${values}) t(place, qseqid, sseqid, whole, bitscore, qstart, qend)`,
  );
});

async function expectAnswer(args, fields, sql) {
  const { status, stdout, stderr } = runCli([...args, '--strict', '--no-header', '--fields', fields], { cwd });
  expect([status, stderr]).toEqual([0, '']);
  const rows = (await database.runAndReadAll(sql)).getRows().map((row) => row.join('\t'));
  expect(rows.length).toBeGreaterThan(10);
  expect(stdout.trimEnd().split('\n').sort()).toEqual(rows.sort());
}

const AB = ['convert', 'ab.0', 'ab.1', 'ab.2', '--input-fields', COLUMNS, '--group'];
const pairsOf = (table) =>
  `(SELECT qseqid, sseqid, max(bitscore) AS bits, min(place) AS first FROM ${table} GROUP BY ALL)`;
const bestOf = (table, order = 'bits DESC, first') =>
  `(SELECT qseqid, sseqid FROM ${pairsOf(table)} QUALIFY rank() OVER (PARTITION BY qseqid ORDER BY ${order}) = 1)`;
const coverageOf = (side) => `(SELECT qseqid, sseqid, 100 * count(DISTINCT position) / ${side}len AS percent
  FROM (SELECT *, unnest(generate_series(${side}start, ${side}end)) AS position FROM ab) GROUP BY qseqid, sseqid, ${side}len)`;

test('a condition', () =>
  expectAnswer(
    [
      ...AB,
      '--where',
      "evalue < 1e-20 and not stitle contains 'hypothetical' and (length / slen > 0.5 or pident >= 80)",
    ],
    'qseqid sseqid qstart sstart',
    `SELECT qseqid, sseqid, qstart, sstart FROM ab
     WHERE evalue < 1e-20 AND stitle NOT ILIKE '%hypothetical%' AND (length / slen > 0.5 OR pident >= 80)`,
  ));

test('both coverages, and the total score', async () => {
  await expectAnswer(
    [...AB, '--min-coverage', '60', '--min-hit-coverage', '60', '--level', 'hit'],
    'qseqid sseqid',
    `SELECT qseqid, sseqid FROM ${coverageOf('q')} q JOIN ${coverageOf('s')} s USING (qseqid, sseqid) WHERE least(q.percent, s.percent) >= 60`,
  );
  await expectAnswer(
    [...AB, '--where', 'totalbits > 200.05', '--level', 'hit'],
    'qseqid sseqid hsps',
    'SELECT qseqid, sseqid, count(*) FROM ab GROUP BY ALL HAVING sum(bitscore) > 200.05',
  );
});

test('the best hit with all its rows, and with its ties', async () => {
  const rowsOf = (best) => `SELECT qseqid, sseqid, qstart FROM ab JOIN ${best} USING (qseqid, sseqid)`;
  await expectAnswer([...AB, '--best'], 'qseqid sseqid qstart', rowsOf(bestOf('ab')));
  await expectAnswer([...AB, '--best', '--ties'], 'qseqid sseqid qstart', rowsOf(bestOf('ab', 'bits DESC')));
});

test('reciprocal best hits', () =>
  expectAnswer(
    ['reciprocal', 'ab', 'ba', '--input-fields', COLUMNS, '--level', 'hit'],
    'qseqid sseqid',
    `FROM ${bestOf('ab')} INTERSECT SELECT sseqid, qseqid FROM ${bestOf('ba')}`,
  ));

test.each(['domains.txt', 'report.txt'])(
  "each protein's best model and its domains, from hmmsearch's %s",
  async (file) => {
    await expectAnswer(
      ['convert', file, '--swap', '--best', '--ties', '--level', 'hit'],
      'qseqid sseqid',
      'SELECT DISTINCT qseqid, sseqid FROM domains QUALIFY rank() OVER (PARTITION BY qseqid ORDER BY whole DESC) = 1',
    );
    await expectAnswer(
      ['convert', file, '--swap', '--max-overlap', '30'],
      'qseqid sseqid qstart qend',
      `WITH RECURSIVE ranked AS (SELECT *, row_number() OVER (PARTITION BY qseqid ORDER BY bitscore DESC, place) AS turn FROM domains),
     walk AS (
       SELECT *, true AS stays, [[qstart, qend]] AS kept FROM ranked WHERE turn = 1
       UNION ALL
       SELECT * EXCLUDE (kept), if(stays, list_append(kept, [qstart, qend]), kept) FROM (
         SELECT r.*, list_max([least(k[2], r.qend) - greatest(k[1], r.qstart) + 1 FOR k IN w.kept]) * 100 <= 30 * (r.qend - r.qstart + 1) AS stays, w.kept
         FROM walk w JOIN ranked r ON r.qseqid = w.qseqid AND r.turn = w.turn + 1))
     SELECT qseqid, sseqid, qstart, qend FROM walk WHERE stays`,
    );
  },
);

test('the best hit over chunks of a database is that of the whole', () => {
  const records = readFileSync(join(cwd, 'b.fa'), 'utf8').split(/^(?=>)/m);
  for (const [chunk, part] of [records.slice(0, 50), records.slice(50)].entries()) {
    save('chunk.fa', part.join(''));
    run('makeblastdb -in chunk.fa -dbtype prot -out chunk');
    run(`blastp -query a.fa -db chunk -evalue 1e-3 -outfmt ${chunk ? 5 : 0} -out chunk.${chunk}`);
  }
  // A text report cuts off the decimals that XML has, as a table does.
  return expectAnswer(
    ['convert', 'chunk.0', 'chunk.1', '--group', '--where', 'bitscore >= 100', '--best', '--level', 'hit'],
    'qseqid bitscore',
    'SELECT qseqid, max(bitscore)::INTEGER FROM ab WHERE bitscore >= 100 GROUP BY ALL',
  );
});

test("psiblast's last round", async () => {
  const text = run('psiblast -query a.fa -db b -num_iterations 3 -evalue 1e-3 -outfmt 7');
  save('rounds.txt', text);
  let round = '';
  const values = text.split('\n').flatMap((line) => {
    round = /^# Iteration: (\d+)/.exec(line)?.[1] ?? round;
    const cells = line.split('\t');
    return cells.length === 12 ? `(${round}, '${cells[0]}', '${cells[1]}', ${cells[6]})` : [];
  });
  await expectAnswer(
    ['convert', 'rounds.txt', '--round', 'last'],
    'qseqid sseqid qstart',
    `SELECT q, s, start FROM (VALUES ${values}) t(round, q, s, start) QUALIFY round = max(round) OVER (PARTITION BY q)`,
  );
});
