import { PARTITION_FORMATS } from '../../operations/alignment/partitions.js';
import { type PartitionSettings, writeConcatenation } from '../analyses/concat.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addFlags, type CommonFlags } from '../flags.js';
import { startRun } from '../run.js';

export const define: DefineCommand = (command) => {
  addFlags(command, ['input', 'edit', 'to', 'gzip', 'nameMap', 'lineWidth', 'phylipNames', 'phylipLayout', 'alphabet']);
  command.option('--partitions <FILE>', "Write each gene's columns to this file, for a tree program");
  command.addOption(
    command
      .createOption('--partition-format <FORMAT>', 'Form of that file (default: nexus for .nex, else raxml)')
      .choices(PARTITION_FORMATS),
  );
  addExamples(command, [
    'alignstream concat genes/*.fasta -o matrix.phy --partitions matrix.part',
    'alignstream concat cox1.aln cytb.sto --sort --to nexus',
    'alignstream concat blocks.maf --species -o genomes.fasta',
  ]);
  command.action(async (files: string[], flags: CommonFlags & PartitionSettings) => {
    const { sources, destination, options } = startRun(files, flags);
    await writeConcatenation(sources, destination, options, flags);
  });
};
