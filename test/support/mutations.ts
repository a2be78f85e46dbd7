import { describeFormats, ParseError, readAlignments, readResults } from '../../src/index.js';
import { collect } from './library.js';
import { sequenceMaker } from './sequences.js';

const INSERTS = [
  '\n',
  '\n\n',
  ' ',
  '\t',
  '-',
  '0',
  '-1',
  '1e999',
  '99999999999999999999',
  'NaN',
  '<',
  '>',
  '"',
  '#',
  '//',
  '{',
  '[',
  '\0',
  '\xff',
  '__proto__',
];

/** A file with one to three random changes, the same for the same seed. */
export function mutate(bytes, seed) {
  const { below } = sequenceMaker(seed);
  let text = bytes.toString('latin1');
  const inLines = (change) => {
    const lines = text.split('\n');
    change(lines, below(lines.length), below(lines.length));
    return lines.join('\n');
  };
  const replacing = (pattern, replacement) => {
    const matches = [...text.matchAll(pattern)];
    const match = matches[below(matches.length || 1)];
    return match ? text.slice(0, match.index) + replacement + text.slice(match.index + match[0].length) : text;
  };
  const changes = [
    (at) => text.slice(0, at),
    (at) => text.slice(0, at) + text.slice(at + 1 + below(20)),
    (at) => text.slice(0, at) + INSERTS[below(INSERTS.length)] + text.slice(at),
    (at) => text.slice(0, at) + String.fromCharCode(below(256)) + text.slice(at + 1),
    () => replacing(/\d+/g, INSERTS[below(INSERTS.length)]),
    () => replacing(/[^\s<>"]+/g, ['', 'constructor', 'x'][below(3)]),
    () => inLines((lines, at) => lines.splice(at, 1 + below(3))),
    () => inLines((lines, at, other) => lines.splice(at, 0, lines[other])),
  ];
  for (let count = 1 + below(3); count > 0; count--) text = changes[below(changes.length)](below(text.length + 1));
  return Buffer.from(text, 'latin1');
}

function rejectNonNumbers(key, value) {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
  return value;
}

/** Reads an input, and throws unless the outcome is a `ParseError` or records that our NDJSON reader accepts. */
export async function expectSoundOutcome(bytes, format, options) {
  const read = describeFormats().some(({ name, kind }) => name === format && kind === 'alignment')
    ? readAlignments
    : readResults;
  let records = [];
  try {
    records = await collect(read(bytes, options));
  } catch (error) {
    if (error instanceof ParseError && error.line >= 1) return;
    // A damaged search report can have lost the rows that an alignment needs.
    if (read === readAlignments && error.code === 'MISSING_VALUE') return;
    throw error;
  }
  const stored = records.map((record) => `${JSON.stringify(record, rejectNonNumbers)}\n`).join('');
  await collect(read(Buffer.from(stored), { from: 'ndjson', strict: true }));
}
