// npm run bench [-- SUITE...]: races alignstream and its peers as whole processes, and prints Markdown.
import { availableParallelism, cpus } from 'node:os';
import { growth, pfam, stockholm } from './suites/alignments.js';
import { browse } from './suites/browse.js';
import { containers, parquetInput } from './suites/containers.js';
import { indexing, lookup } from './suites/indexes.js';
import { a3m, genomes } from './suites/large-alignments.js';
import { paf, sam } from './suites/mappings.js';
import { memory } from './suites/memory.js';
import { hhr, infernal, infernalTable } from './suites/profiles.js';
import { group, groupScale, where } from './suites/questions.js';
import { hmmer, json, text } from './suites/reports.js';
import { service } from './suites/service.js';
import { startup } from './suites/startup.js';
import { parquet, table, threads } from './suites/table.js';
import { gzip, library, outputs, xml } from './suites/xml.js';

type Suite = () => void | Promise<void>;

const USUAL: Record<string, Suite> = {
  xml,
  text,
  table,
  where,
  group,
  parquet,
  library,
  gzip,
  containers,
  'parquet-input': parquetInput,
  startup,
  index: indexing,
  outputs,
  json,
  hmmer,
  paf,
  sam,
  infernal,
  'infernal-tab': infernalTable,
  hhr,
  stockholm,
  pfam,
  genomes,
  a3m,
  growth,
};
const ALL: Record<string, Suite> = { ...USUAL, threads, 'group-scale': groupScale, service, memory, lookup, browse };

// With this set, Node loads certificates at every start, which would flatter the comparison with `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;

const asked = process.argv.slice(2);
const names = asked.length === 0 ? Object.keys(USUAL) : asked.includes('all') ? Object.keys(ALL) : asked;
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of names) {
  const suite = ALL[name];
  if (!suite) throw new Error(`no suite ${name}. There are: ${Object.keys(ALL).join(', ')}, all`);
  console.log(`\n## ${name}\n`);
  await suite();
}
