import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { addExamples, type DefineCommand } from './command.js';
import type { CommonFlags } from './flags.js';
import { foreignFlagMessage, refuseLongFlagsWithOneDash } from './foreign-flags.js';
import { messages, printWhole } from './messages.js';

type Subcommand = [name: string, summary: string, load: () => Promise<{ define: DefineCommand }>];

/** The commands under their headings in help. Only the one that is run gets loaded. */
const COMMANDS: Record<string, Subcommand[]> = {
  'Commands for reports and alignments:': [
    ['convert', 'Filter and convert search reports and alignments', () => import('./commands/convert.js')],
    ['stats', 'Count what reports and alignments hold', () => import('./commands/stats.js')],
    ['view', 'Show reports and alignments in the terminal', () => import('./commands/view.js')],
    ['browse', 'Open a report or alignments of any size in the browser', () => import('./commands/browse.js')],
    [
      'index',
      'Index a file, so that single queries or alignments are found at once',
      () => import('./commands/index.js'),
    ],
  ],
  'Commands for two search reports:': [
    [
      'reciprocal',
      "Write the pairs that are each other's best hit in two searches",
      () => import('./commands/reciprocal.js'),
    ],
  ],
  'Commands for alignments:': [
    ['consensus', 'Write the consensus of each alignment', () => import('./commands/consensus.js')],
    [
      'distance',
      'Write the pairwise distances between the rows of an alignment',
      () => import('./commands/distance.js'),
    ],
    ['concat', 'Join alignments of genes by row name', () => import('./commands/concat.js')],
  ],
  'Other commands:': [
    ['formats', 'List the formats that are read and written', () => import('./commands/formats.js')],
    ['serve', 'Start the HTTP service and its page', () => import('./commands/serve.js')],
    [
      'completions',
      'Write the script that lets bash or zsh complete commands and flags',
      () => import('./commands/completions.js'),
    ],
  ],
};

const ASKS_FOR_HELP = /^(?:help|--help|-q?h)$/;

/** Builds the command line. Of its subcommands, only those named in `words` get their flags, or all for `completions`. */
export async function buildProgram(words: readonly string[]): Promise<Command> {
  const program = new Command('alignstream').description(manifest.description).version(manifest.version).exitOverride();
  const chosen = (): Command | undefined => program.commands.find((command) => command.name() === words[0]);
  program.configureOutput({ writeOut: printWhole, outputError: (text) => messages.error(complaint(text, chosen())) });
  if (words.length === 0 || words.some((word) => ASKS_FOR_HELP.test(word))) {
    program.configureHelp((await import('./help/layout.js')).HELP_LAYOUT);
  }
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
  for (const [heading, subcommands] of Object.entries(COMMANDS)) {
    program.commandsGroup(heading);
    for (const [name, summary, load] of subcommands) {
      const command = program.command(name).description(summary);
      if (words.includes(name) || words[0] === 'completions') (await load()).define(command);
    }
  }
  program.helpCommand('help [command]', "Show a command's examples and flags");
  refuseLongFlagsWithOneDash(words, chosen());
  return program;
}

/** Commander's complaint on one line, or ours where we know better what was meant. */
function complaint(text: string, command: Command | undefined): string {
  const line = text
    .replace(/^error: /, '')
    .trim()
    .replaceAll('\n', ' ');
  if (/^unknown command '.*'$/.test(line))
    return `${line}. To filter or convert a file, type alignstream convert FILE. --help lists all commands`;
  const unknown = /^unknown option '([^'=]+)/.exec(line)?.[1];
  return (unknown && foreignFlagMessage(unknown, command)) ?? line;
}
