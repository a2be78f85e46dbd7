import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, runCli, runTool, scratchFolder } from '../support/processes.js';

const cwd = scratchFolder();
writeFileSync(join(cwd, 'report.xml'), '');
for (const shell of ['bash', 'zsh']) writeFileSync(join(cwd, `${shell}.sh`), runCli(['completions', shell]).stdout);
writeFileSync(join(cwd, '_alignstream'), runCli(['completions', 'zsh']).stdout);

/** Types lines into a program in a terminal, each once the screen shows `ready>`. Returns all that was shown. */
function inTerminal(command, lines = []) {
  const script = `
    zmodload zsh/zpty
    zpty terminal $1
    shift
    for line; do zpty -r terminal shown '*ready>*'; print -r -- $shown; zpty -w terminal $line; done
    zpty -r terminal`;
  const env = { ...process.env, HOME: cwd, TERM: 'dumb', PS1: 'ready>' };
  return runTool('zsh', ['-fc', script, 'zsh', command, ...lines], { cwd, env, timeout: 120_000 });
}

const COMPLETED = {
  'conv\t': 'convert',
  'convert --leni\t': 'convert --lenient',
  'convert --to stoc\t': 'convert --to stockholm',
  'convert --from=hh\t': 'convert --from=hhr',
  'convert --level res\t': 'convert --level result',
  'convert --best rep\t': 'convert --best report.xml',
  'stats -o rep\t': 'stats -o report.xml',
  'distance --metric lev\t': 'distance --metric levenshtein',
  'completions z\t': 'completions zsh',
};

test.each([
  ['bash --norc', 'source bash.sh'],
  ['zsh -f', 'autoload compinit; compinit -u -D; source zsh.sh'],
  ['zsh -f', 'fpath+=$PWD; autoload compinit; compinit -u -D'],
])('Tab completes in %s after %s', (shell, setup) => {
  const typed = Object.keys(COMPLETED).map((line) => `alignstream ${line}`);
  const shown = inTerminal(`env 'PS1=ready>' ${shell}`, [
    `${setup}; alignstream() { echo "$*" >> got; }; : > got`,
    ...typed,
    'exit',
  ]);
  expect(runTool('cat', ['got'], { cwd }).trimEnd().split('\n'), shown).toEqual(Object.values(COMPLETED));
});

describe('on a terminal', () => {
  const convert = `${process.execPath} ${CLI} convert ${resolve('test/fixtures/blast-tab/blastp-2.12.m8')} -q`;
  const run = (flags) => inTerminal(`stty cols 60; ${convert} ${flags}; echo status $?`);

  test.each(['--to parquet', '--to feather', '--gzip'])('%s is refused', (flags) => {
    expect(run(flags)).toMatch(/^alignstream: error: \w+ output is not text.*\s+status 2/);
  });

  test.each(['--to csv', '--to parquet -o out', '--gzip | wc -c'])('%s is written', (flags) => {
    expect(run(flags)).toMatch(/^(?!.*error).*status 0/s);
  });

  test('help takes its width', () => {
    expect(run('--help')).toMatch(/Examples:/);
    expect(run('--help')).not.toMatch(/.{61}/);
  });
});
