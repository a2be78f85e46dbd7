import { expect, test } from 'vitest';
import released from './interface.json';
import { surface } from './surface.js';

const now = await surface();

test.each(Object.keys(now))('all released %s are still there', (kind) => {
  expect(released[kind].filter((name) => !now[kind].includes(name))).toEqual([]);
});

test.each(Object.keys(now))('new %s are added to interface.json, which makes them a promise', (kind) => {
  expect(now[kind].filter((name) => !released[kind].includes(name))).toEqual([]);
});
