import { readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { convert, ParseError, readAlignments, readResults } from '../../src/index.js';

/** The path of a file under test/fixtures, such as `blast-xml/blastp-2.12.xml`. */
export const fixturePath = (name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));

export const fixture = (name) => readFileSync(fixturePath(name));

/** Text is content here, never a path. */
const sourceOf = (input) => (typeof input === 'string' ? Buffer.from(input) : input);

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

export const resultsOf = (input, options) => collect(readResults(sourceOf(input), options));

export const alignmentsOf = (input, options) => collect(readAlignments(sourceOf(input), options));

/** A stream that keeps what is written to it. */
export function memorySink() {
  const chunks = [];
  const sink = new Writable({
    write(chunk, _encoding, done) {
      chunks.push(chunk);
      done();
    },
  });
  return Object.assign(sink, { bytes: () => Buffer.concat(chunks), text: () => Buffer.concat(chunks).toString() });
}

/** Converts on one thread: the workers exist only in the bundle, which `runCli` uses. */
export async function convertToBytes(input, options) {
  const sink = memorySink();
  await convert(Array.isArray(input) ? input.map(sourceOf) : sourceOf(input), sink, { threads: 1, ...options });
  return sink.bytes();
}

export const convertToText = async (input, options) => (await convertToBytes(input, options)).toString();

/** All that comes of a conversion: its bytes as Latin-1, its warnings, and the error that ends it. */
export async function outcomeOf(source, options) {
  const sink = memorySink();
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const thrown = await convert(source, sink, { ...options, onWarning }).catch((error) => error);
  if (thrown && !thrown.code) throw thrown;
  const error = thrown && { code: thrown.code, line: thrown.line, message: thrown.message };
  return { output: sink.bytes().toString('latin1'), warnings, error };
}

/** The NDJSON records of an input of either kind. */
export async function recordsOf(input, options) {
  const text = await convertToText(input, { ...options, to: 'ndjson' });
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** The `ParseError` that reading an input must end in. */
export async function parseErrorOf(input, options) {
  const outcome = await recordsOf(input, options).catch((error) => error);
  if (outcome instanceof ParseError) return outcome;
  throw outcome instanceof Error ? outcome : new Error('the input was read without an error');
}

export async function warningsOf(input, options) {
  const warnings = [];
  await convertToBytes(input, { to: 'ndjson', ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings;
}

/** Bytes as a source that delivers `size` of them at a time. */
export async function* inChunks(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
