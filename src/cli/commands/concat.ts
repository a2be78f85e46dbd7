import { writeConcatenation } from '../analyses/concat.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addFlags, type CommonFlags } from '../flags.js';
import { startRun } from '../run.js';

export const define: DefineCommand = (command) => {
  const edits = ['dropGapColumns', 'sort', 'uppercase'] as const;
  addFlags(command, ['input', ...edits, 'to', 'gzip', 'lineWidth', 'phylipNames', 'phylipLayout', 'alphabet']);
  command.option(
    '--partitions <FILE>',
    "Write each gene's columns, for RAxML or IQ-TREE; as NEXUS if FILE ends in .nex",
  );
  addExamples(command, [
    'alignstream concat genes/*.fasta -o matrix.phy --partitions matrix.part',
    'alignstream concat cox1.aln cytb.sto --sort --to nexus',
  ]);
  command.action(async (files: string[], flags: CommonFlags & { partitions?: string }) => {
    const { sources, destination, options } = startRun(files, flags);
    await writeConcatenation(sources, destination, options, flags);
  });
};
