import { formatStats } from '../../operations/stats/format.js';
import { deliver } from '../../streams/output/destination.js';
import { computeStats } from '../../streams/stats.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addFlags, type CommonFlags } from '../flags.js';
import { messages } from '../messages.js';
import { startRun } from '../run.js';

export const define: DefineCommand = (command) => {
  addFlags(command, ['input', 'filter', 'edit', 'threads', 'tempDir']);
  command.option('--json', 'Write one line of JSON, not tables');
  addExamples(command, [
    'alignstream stats run.xml.gz',
    'alignstream stats run.tsv --max-evalue 1e-10 --json | jq .search.queriesWithoutHits',
    'alignstream stats genes/*.fasta',
  ]);
  command.action(async (files: string[], flags: CommonFlags & { json?: boolean }) => {
    const { sources, destination, options } = startRun(files, flags, { writesLast: true });
    async function* produce(): AsyncGenerator<Buffer[]> {
      const stats = await computeStats(sources, options);
      messages.beforeWrite();
      yield [Buffer.from(formatStats(stats, flags))];
    }
    await deliver(produce, destination, options);
  });
};
