import { expect, test } from 'vitest';
import { rounds } from '../support/effort.js';
import { FIXTURES } from '../support/fixtures.js';
import { expectSoundOutcome, mutate } from '../support/mutations.js';

// For a long run: FUZZ_ROUNDS=3000 FUZZ_SEED=1000 npx vitest run --project long fuzz
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? rounds(40, 3));
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);

test.each(FIXTURES)('$name gives records or a ParseError however it is damaged', async ({ bytes, format, options }) => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + ROUNDS; seed++) {
    const outcome = expectSoundOutcome(mutate(bytes, seed * 7919), format, { ...options, lenient: seed % 2 === 0 });
    await expect(outcome, `seed ${seed}`).resolves.toBeUndefined();
  }
});
