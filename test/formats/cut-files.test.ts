// A file that is cut at any line fails, unless docs/formats.md says that its format cannot tell.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ParseError } from '../../src/index.js';
import { sample } from '../support/effort.js';
import { FIXTURES } from '../support/fixtures.js';
import { recordsOf } from '../support/library.js';

const docs = readFileSync(new URL('../../docs/formats.md', import.meta.url), 'utf8');
const listed = (heading) =>
  docs
    .split('\n')
    .find((line) => line.startsWith(`| ${heading}`))
    .match(/(?<=`)[a-z\d-]+(?=`)/g);
const UNSEEN_BETWEEN_RECORDS = listed('Between two records');
const UNSEEN_INSIDE_A_RECORD = listed('Inside a record');

test.each(FIXTURES)(
  '$name cut at any line fails or is listed as unable to tell',
  async ({ bytes, format, options }) => {
    const whole = await recordsOf(bytes, options);
    const ends = Array.from(bytes.toString('latin1').matchAll(/\n(?!$)/g), ({ index }) => index + 1);
    for (const end of sample(ends)) {
      const cut = bytes.subarray(0, end);
      if (cut.toString().trim() === '') continue;
      const outcome = await recordsOf(cut, { from: format, ...options }).catch((error) => error);
      const place = `cut after line ${cut.toString().split('\n').length - 1}`;
      if (outcome instanceof Error) expect(outcome, place).toBeInstanceOf(ParseError);
      else if (UNSEEN_INSIDE_A_RECORD.includes(format))
        expect(outcome.slice(0, -1), place).toEqual(whole.slice(0, Math.max(0, outcome.length - 1)));
      else
        expect(outcome, place).toEqual(
          UNSEEN_BETWEEN_RECORDS.includes(format) ? whole.slice(0, outcome.length) : whole,
        );
    }
  },
);
