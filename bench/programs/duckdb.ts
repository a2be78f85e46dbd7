// Runs one statement on a given number of threads, and prints the rows of its answer.
import { DuckDBInstance } from '@duckdb/node-api';

const [threads = '1', statement = ''] = process.argv.slice(2);
const connection = await (await DuckDBInstance.create(':memory:', { threads })).connect();
const answer = await connection.runAndReadAll(statement);
if (!statement.startsWith('COPY')) for (const row of answer.getRows()) console.log(row.join(' '));
