import { describe, expect, test } from 'vitest';
import { readAlignments } from '../../src/index.js';
import { convertToText, inChunks, parseErrorOf } from '../support/library.js';

const TEXT = '>a\nACGT\n';

// printf '>a\nACGT\n' | xz, and the same with zstd
describe.each([
  ['xz', '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAHPmEKQUNHVAoAbuCU7DNzjuoAASAIuxnZux+2830BAAAAAARZWg=='],
  ['zstd', 'KLUv/QRYQQAAPmEKQUNHVAoFl4Yp'],
])('%s', (_, base64) => {
  const bytes = Buffer.from(base64, 'base64');
  const twice = Buffer.concat([bytes, bytes]);
  const damaged = Buffer.from(twice).fill('T', twice.lastIndexOf('ACGT'), twice.lastIndexOf('ACGT') + 1);

  test('joined streams are read whole, also byte by byte', async () => {
    expect([await convertToText(twice), await convertToText(inChunks(twice, 1))]).toEqual([TEXT + TEXT, TEXT + TEXT]);
  });

  test('a cut anywhere is told as one', async () => {
    for (let end = 4; end < bytes.length; end++)
      expect((await parseErrorOf(bytes.subarray(0, end))).code).toBe('TRUNCATED');
  });

  test('a changed letter fails its checksum, and other data may not follow', async () => {
    expect((await parseErrorOf(damaged)).reason).toMatch(/fails its checksum/);
    expect((await parseErrorOf(Buffer.concat([bytes, Buffer.from(TEXT.repeat(3))]))).code).toBe('MALFORMED');
  });

  test('under lenient, the stream that fails is told as lost', async () => {
    const warnings = [];
    await convertToText(damaged, { lenient: true, onWarning: ({ message }) => warnings.push(message) }).catch(() => {});
    expect(warnings[0]).toContain(`from byte ${bytes.length + 1} on (50% of the file)`);
  });

  test('an input that has stalled does not hold up another', async () => {
    async function* stalling() {
      yield twice;
      await new Promise(() => {});
    }
    const stalled = readAlignments(stalling());
    const waiting = stalled.next();
    expect(await convertToText(bytes)).toBe(TEXT);
    await Promise.all([stalled.return(), waiting]);
  });
});
