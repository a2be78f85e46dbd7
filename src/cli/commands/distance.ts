import { METRICS } from '../../operations/alignment/distances.js';
import { type DistanceSettings, MATRIX_FORMATS, matrixFormatCalled, writeDistances } from '../analyses/distance.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addFlags, type CommonFlags } from '../flags.js';
import { startRun } from '../run.js';

const METRIC_HELP =
  'p: the share of columns that differ, among those where both rows have a residue; ' +
  'hamming: the number of columns that differ, gaps included; levenshtein: the edit distance, ignoring gaps';

export const define: DefineCommand = (command) => {
  addFlags(command, ['input', 'edit', 'flatNames', 'nameMap', 'phylipNames']);
  command.addOption(command.createOption('--metric <NAME>', METRIC_HELP).choices(METRICS).default('p'));
  command.addOption(
    command
      .createOption('--to <FORMAT>', 'Layout of the matrix (default: phylip if -o ends in .phy or .dist, else tsv)')
      .choices(MATRIX_FORMATS)
      .argParser(matrixFormatCalled),
  );
  addExamples(command, [
    'alignstream distance family.aln',
    'alignstream distance family.sto --flat-names --to phylip -o family.dist',
    'alignstream distance barcodes.fasta --metric levenshtein',
  ]);
  command.action(async (files: string[], flags: CommonFlags & DistanceSettings) => {
    const { sources, destination, options } = startRun(files, flags);
    await writeDistances(sources, destination, options, flags);
  });
};
