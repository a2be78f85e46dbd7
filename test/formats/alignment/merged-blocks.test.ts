import { expect, test } from 'vitest';
import { warningsOf } from '../../support/library.js';

const ROWS = 'a ACGT\nb AC-T\na GGCC\nb GG-C\n';

test.each([`CLUSTAL W (1.83) multiple sequence alignment\n\n${ROWS}`, `# STOCKHOLM 1.0\n${ROWS}//\n`])(
  'blocks without a blank line between them are warned of (%#)',
  async (text) => {
    expect(await warningsOf(text)).toMatchObject([{ code: 'REPEATED_NAMES' }]);
  },
);
