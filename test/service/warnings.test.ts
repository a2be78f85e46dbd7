import { validateHeaderValue } from 'node:http';
import { expect, test } from 'vitest';
import { WarningTally, warningsHeader } from '../../src/service/warnings.js';

test('the first warning of a kind is kept, and the rest are counted', () => {
  const tally = new WarningTally();
  for (const line of [3, 8]) tally.add({ code: 'ODD', message: `at ${line}`, line });
  expect(tally.list()).toEqual([{ code: 'ODD', message: 'at 3', line: 3, count: 2 }]);
});

test('any text survives a header', () => {
  const warnings = [{ code: 'ODD', message: 'α-globin\r\n\x7f🧬', count: 1 }];
  validateHeaderValue('name', warningsHeader(warnings));
  expect(JSON.parse(warningsHeader(warnings))).toEqual(warnings);
});

test('long messages are cut to fit, and no kind is dropped', () => {
  const warnings = Array.from({ length: 20 }, (_, kind) => ({ code: `K${kind}`, message: 'é'.repeat(999), count: 1 }));
  expect(warningsHeader(warnings).length).toBeLessThanOrEqual(3000);
  expect(JSON.parse(warningsHeader(warnings))).toHaveLength(20);
});
