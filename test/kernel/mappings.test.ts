import { expect, test } from 'vitest';
import { byKernel, byReference } from '../support/kernel.js';

const record = (read, reference, rest = '') => `${read}\t0\t${reference}\t1\t60\t4M\t*\t0\t0\tACGT\t*${rest}\n`;
const records = (make) => Array.from({ length: 30 }, (_, at) => make(at)).join('');

async function expectAgreement(text, job) {
  const bytes = Buffer.from(text);
  const { outcome, share } = await byKernel(bytes, { to: 'tsv', ...job });
  expect(outcome).toEqual(await byReference(bytes, { to: 'tsv', ...job }));
  expect(share).toBeGreaterThan(0.2);
  return outcome;
}

test('a reference has the length of its own header, where SAM files are joined', async () => {
  const file = (length) => `@SQ\tSN:chr\tLN:${length}\n${records((at) => record(`r${length}.${at}`, 'chr'))}`;
  await expectAgreement(file(100) + file(200), { fields: 'qseqid slen' });
});

test.each(['de:f:0.', 'de:f:.5', 'de:f:0.1x', 'de:f:', 'de:f', 'de:i:7', 'de:f:1e+999', 'de:f:0.1234567890123456789'])(
  'the tag %s is judged on its own, though it looks like those before',
  async (tag) => {
    const sound = (name) => records((at) => record(name + at, 'chr', '\tde:f:0.25\tNM:i:0'));
    await expectAgreement(sound('a') + record('b', 'chr', `\t${tag}\tNM:i:0`) + sound('c'), {
      fields: 'qseqid extra.de',
      lenient: true,
    });
  },
);

test('positions of up to fifteen digits are read exactly', async () => {
  const row = (at) => {
    const end = '987654321987654'.slice(0, 1 + (at % 15));
    return `r${at}\t5\t0\t5\t+\tchr\t${end}\t${Number(end) - 5}\t${end}\t5\t5\t60\n`;
  };
  await expectAgreement(records(row), { fields: 'slen sstart send' });
});
