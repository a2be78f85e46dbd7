import { expect, test } from 'vitest';
import { screenOf } from '../../../src/cli/view/screen.js';

const TERMINAL = { columns: 132 };

test.each([
  [{}, TERMINAL, {}, true],
  [{}, undefined, {}, false],
  [{}, TERMINAL, { NO_COLOR: '1' }, false],
  [{}, TERMINAL, { TERM: 'dumb' }, false],
  [{}, undefined, { FORCE_COLOR: '1' }, true],
  [{}, TERMINAL, { FORCE_COLOR: '0' }, false],
  [{ color: false }, TERMINAL, {}, false],
  [{ color: true }, undefined, { NO_COLOR: '1' }, true],
])('with the flags %j, the terminal %j and the environment %j, colour is %s', (flags, terminal, env, colored) => {
  expect(screenOf(flags, terminal, env).residues('A', 'dna') !== 'A').toBe(colored);
});

test('the width is the flag, the terminal, COLUMNS or 80, in that order', () => {
  const env = { COLUMNS: '100' };
  const screens = [
    screenOf({ width: 60 }, TERMINAL, env),
    screenOf({}, TERMINAL, env),
    screenOf({}, undefined, env),
    screenOf({}, undefined, {}),
  ];
  expect(screens.map(({ width }) => width)).toEqual([60, 132, 100, 80]);
});
