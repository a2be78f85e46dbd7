import { parseNumber } from '../../formats/kit/numbers.js';
import { OptionError } from '../../model/errors.js';
import { type ConsensusSettings, writeConsensus } from '../analyses/consensus.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addFlags, type CommonFlags } from '../flags.js';
import { startRun } from '../run.js';

function parseThreshold(text: string): number {
  const percent = parseNumber(text);
  if (percent !== undefined && percent >= 0 && percent <= 100 && !(percent > 0 && percent < 1)) return percent;
  throw new OptionError(
    `--threshold must be a percentage from 0 to 100, such as 60 for 0.6, not ${JSON.stringify(text)}`,
  );
}

export const define: DefineCommand = (command) => {
  addFlags(command, ['input', 'edit', 'lineWidth', 'alphabet']);
  command.option(
    '--threshold <PERCENT>',
    'Write ? unless this share of the rows has the commonest residue (default: 0)',
    parseThreshold,
  );
  command.addOption(
    command
      .createOption('--iupac', 'Write the ambiguity code of all bases in a column, in lower case if it has a gap')
      .conflicts('threshold'),
  );
  addExamples(command, [
    'alignstream consensus family.sto',
    'alignstream consensus family.aln --threshold 70 --drop-gap-columns',
    'alignstream consensus amplicons/*.fasta --iupac -o consensus.fasta',
  ]);
  command.action(async (files: string[], flags: CommonFlags & ConsensusSettings) => {
    const { sources, destination, options } = startRun(files, flags);
    await writeConsensus(sources, destination, options, flags);
  });
};
