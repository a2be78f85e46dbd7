import { convert } from '../../streams/convert.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addFlags, type CommonFlags } from '../flags.js';
import { startRun } from '../run.js';

export const define: DefineCommand = (command) => {
  addFlags(command, ['input', 'filter', 'edit', 'output', 'layout', 'run']);
  addExamples(command, [
    'alignstream convert run.xml.gz --max-evalue 1e-10 --best -o best.tsv',
    'blastp -query q.fa -db db | alignstream convert --to ndjson',
    "alignstream convert run.txt --to csv --fields 'std qcovs stitle'",
    'alignstream convert family.sto --drop-gap-columns --to phylip',
  ]);
  command.action(async (files: string[], flags: CommonFlags) => {
    const { sources, destination, options } = startRun(files, flags);
    await convert(sources, destination, options).catch(explainSecondFile(files, flags));
  });
};

/** Other converters take the output as their second argument. Returns the function that throws an error on, with advice if that fits. */
function explainSecondFile(files: string[], { output }: CommonFlags): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    if (error.code === 'ENOENT' && files.length === 2 && error.path === files[1] && output === undefined)
      error.message = `${error.path}: no such file or directory. If it is meant as the output, put -o before it`;
    throw error;
  };
}
