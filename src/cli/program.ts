import type { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { loadDependency } from '../formats/kit/dependency.js';
import { addExamples, type DefineCommand } from './command.js';
import type { CommonFlags } from './flags.js';
import { messages, printWhole } from './messages.js';

/** Only the command that is run gets loaded. */
const COMMANDS: [name: string, summary: string, load: () => Promise<{ define: DefineCommand }>][] = [
  ['convert', 'Filter and convert search reports and alignments', () => import('./commands/convert.js')],
  [
    'reciprocal',
    "Write the pairs that are each other's best hit in two searches",
    () => import('./commands/reciprocal.js'),
  ],
  ['stats', 'Count what reports and alignments hold', () => import('./commands/stats.js')],
  ['view', 'Show reports and alignments in the terminal', () => import('./commands/view.js')],
  ['browse', 'Open a report or alignments of any size in the browser', () => import('./commands/browse.js')],
  ['consensus', 'Write the consensus of each alignment', () => import('./commands/consensus.js')],
  ['distance', 'Write the pairwise distances between the rows of an alignment', () => import('./commands/distance.js')],
  ['concat', 'Join alignments of genes by row name', () => import('./commands/concat.js')],
  [
    'index',
    'Index a file, so that single queries or alignments are found at once',
    () => import('./commands/index.js'),
  ],
  ['formats', 'List the formats that are read and written', () => import('./commands/formats.js')],
  ['serve', 'Start the HTTP service and its page', () => import('./commands/serve.js')],
];

/** Builds the command line. Of its subcommands, only those named in `words` get their flags. */
export async function buildProgram(words: readonly string[]): Promise<Command> {
  const { Command } = loadDependency<typeof import('commander')>('commander');
  const program = new Command('alignstream').description(manifest.description).version(manifest.version).exitOverride();
  program.configureOutput({
    writeOut: printWhole,
    outputError: (text) =>
      messages.error(
        text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  });
  program.hook('preAction', (_, command) => {
    const { quiet = false, logFormat } = command.opts<CommonFlags>();
    messages.quiet = quiet;
    messages.json = logFormat === 'json';
  });
  addExamples(program, [
    'alignstream convert run.xml --max-evalue 1e-10 --best -o best.tsv',
    'alignstream convert family.sto --to phylip',
    'alignstream convert --help',
  ]);
  for (const [name, summary, load] of COMMANDS) {
    const command = program.command(name).description(summary);
    if (words.includes(name)) (await load()).define(command);
  }
  return program;
}
