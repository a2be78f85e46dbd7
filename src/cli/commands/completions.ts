import { addExamples, type DefineCommand } from '../command.js';
import { bashScript } from '../completions/bash.js';
import { outlineOf } from '../completions/outline.js';
import { zshScript } from '../completions/zsh.js';
import { printWhole } from '../messages.js';

const SCRIPTS = { bash: bashScript, zsh: zshScript };

export const define: DefineCommand = (command) => {
  command.addArgument(command.createArgument('<SHELL>', 'The shell that you use').choices(Object.keys(SCRIPTS)));
  addExamples(command, [
    'source <(alignstream completions bash)',
    'alignstream completions zsh > ~/.zfunc/_alignstream',
  ]);
  command.action((shell: keyof typeof SCRIPTS) => printWhole(SCRIPTS[shell](outlineOf(command.parent ?? command))));
};
