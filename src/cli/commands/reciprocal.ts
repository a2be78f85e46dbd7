import { OptionError } from '../../model/errors.js';
import type { Source } from '../../streams/input/source.js';
import { writeReciprocalHits } from '../../streams/reciprocal.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addRunFlags, type CommonFlags } from '../flags.js';
import { startRun } from '../run.js';

export const define: DefineCommand = (command) => {
  command.argument('[A]', 'The search of one set of sequences against the other');
  command.argument('[B]', 'The search the other way round. Exactly these two files are needed; one may be -');
  command.allowExcessArguments();
  addRunFlags(command, ['input', 'filter', 'edit', 'output', 'layout', 'tempDir', 'threads']);
  command.usage('[options] A B');
  addExamples(command, [
    'alignstream reciprocal human-vs-mouse.m8 mouse-vs-human.m8 --level hit --fields qseqid,sseqid',
    'alignstream reciprocal a.xml b.xml --max-evalue 1e-10 --min-coverage 50 --ties -o pairs.tsv',
  ]);
  command.action(async () => {
    const files = command.args;
    if (files.length !== 2 || files.every((file) => file === '-'))
      throw new OptionError('reciprocal takes two files: the search of A against B, and that of B against A');
    const { sources, destination, options } = startRun(files, command.opts<CommonFlags>());
    const [a, b] = sources as [Source, Source];
    await writeReciprocalHits(a, b, destination, options);
  });
};
