// Loads the HSPs of any search report into DuckDB: npx tsx examples/load-duckdb.ts REPORT [DATABASE]
import { DuckDBInstance } from '@duckdb/node-api';
import { type HspInContext, readHsps } from 'alignstream';

const BATCH_SIZE = 500;

const [report = 'examples/data/blastp.xml', database = ':memory:'] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create(database)).connect();
await connection.run(
  'CREATE TABLE IF NOT EXISTS hsps (query TEXT, hit TEXT, evalue DOUBLE, bits DOUBLE, identity DOUBLE)',
);

async function insert(batch: HspInContext[]): Promise<void> {
  if (batch.length === 0) return;
  const values = batch.flatMap(({ result, hit, hsp }) => [
    result.query.name,
    hit.name,
    hsp.evalue,
    hsp.bits,
    hsp.fracIdentical(),
  ]);
  const rows = batch.map(() => '(?, ?, ?, ?, ?)').join(', ');
  await connection.run(
    `INSERT INTO hsps VALUES ${rows}`,
    values.map((value) => value ?? null),
  );
}

// One transaction, so that a report which turns out to be cut short leaves no rows behind.
await connection.run('BEGIN');
const batch: HspInContext[] = [];
for await (const row of readHsps(report)) {
  // The report is not read on while the database is busy, so memory holds one batch.
  if (batch.push(row) === BATCH_SIZE) await insert(batch.splice(0));
}
await insert(batch);
await connection.run('COMMIT');

const summary = await connection.runAndReadAll(
  'SELECT query, count(*), min(evalue) FROM hsps GROUP BY query ORDER BY query',
);
for (const row of summary.getRows()) console.log(row.join('\t'));
connection.closeSync();
