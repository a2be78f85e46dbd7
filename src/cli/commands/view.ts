import { OptionError } from '../../model/errors.js';
import { STANDARD_OUTPUT } from '../../streams/output/descriptor.js';
import { deliverLines } from '../../streams/output/lines.js';
import { addExamples, type DefineCommand } from '../command.js';
import { addFlags, type CommonFlags } from '../flags.js';
import { startRun } from '../run.js';
import { viewRecords } from '../view/records.js';
import { NARROWEST, type ScreenFlags, screenOf } from '../view/screen.js';

function parseWidth(text: string): number {
  if (/^\d{1,9}$/.test(text) && Number(text) >= NARROWEST) return Number(text);
  throw new OptionError(`--width must be a whole number from ${NARROWEST} up, not ${JSON.stringify(text)}`);
}

export const define: DefineCommand = (command) => {
  addFlags(command, ['input', 'filter', 'edit', 'flatNames', 'alphabet', 'tempDir']);
  command.option('--width <N>', "Characters in a line (default: the terminal's, else $COLUMNS or 80)", parseWidth);
  command.option('--color', 'Colour the residues (default: on a terminal, unless NO_COLOR is set)');
  command.option('--no-color', 'Write plain text');
  addExamples(command, [
    'alignstream view family.sto --slice 1-120',
    'alignstream view run.xml --top 3',
    'alignstream view family.aln --color | less -R',
  ]);
  command.action(async (files: string[], flags: CommonFlags & ScreenFlags) => {
    const { sources, destination, options } = startRun(files, flags);
    const terminal = destination === STANDARD_OUTPUT && process.stdout.isTTY ? process.stdout : undefined;
    await deliverLines(viewRecords(sources, options, screenOf(flags, terminal, process.env)), destination, options);
  });
};
