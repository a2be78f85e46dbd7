import { OptionError } from '../../model/errors.js';
import { writeIndex } from '../../streams/indexes/write-index.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addMessageFlags, addOptionFlags, type CommonFlags } from '../flags.js';
import { startRun } from '../run.js';

export const define: DefineCommand = (command) => {
  command.argument('<FILE...>', 'Reports or files of alignments, plain or bgzip; each gets a FILE.asi');
  addMessageFlags(command);
  addOptionFlags(command, ['from', 'inputFields', 'program', 'sizes', 'strict', 'threads']);
  addExamples(command, [
    'alignstream index run.xml',
    'alignstream convert run.xml --query contig17 --to blast-text',
    'alignstream index Pfam-A.seed',
    'alignstream convert Pfam-A.seed --alignments PF00069',
  ]);
  command.action(async (files: string[], flags: CommonFlags) => {
    if (files.includes('-')) throw new OptionError('index needs the name of a file, not standard input');
    const { options } = startRun(files, flags, { writesLast: true });
    for (const file of files) await writeIndex(file, options);
  });
};
