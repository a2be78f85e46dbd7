import { describe, expect, it } from 'vitest';
import { readHits } from '../../../../src/index.js';
import { stride } from '../../../support/effort.js';
import { fixture, inChunks, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';
import { lineOf } from '../blast-xml/documents.js';

const TEXT = fixture('blast-json/blastp-2.12.json').toString();
const parsed = (name = 'blastp-2.12') => JSON.parse(fixture(`blast-json/${name}.json`));
const outline = (records) => records.map(({ query, hits, incomplete }) => [query.name, hits.length, incomplete]);
const sortedKeys = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;
/** Blanks inside the first report make it too large to be parsed whole. */
const inflated = (text) =>
  text.replace(
    /"report": ?\{/,
    `$&${' '
      .repeat(1 << 10)
      .concat('\n')
      .repeat(4200)}`,
  );

it.each([
  ['blastp-2.12', 'blastp-2.12-xml2'],
  ['blastn-2.12-subject', 'blastn-2.12-xml2-subject'],
])('reads %s as the XML2 of the same search', async (json, xml) => {
  const records = await recordsOf(fixture(`blast-json/${json}.json`), { strict: true });
  expect(records).toEqual(await recordsOf(fixture(`blast-xml/${xml}.xml`)));
});

it('reads the rounds of psiblast as one result', async () => {
  const rounds = parsed('psiblast-2.12').BlastOutput2.map(({ report }) => report.results.iterations.length);
  expect((await recordsOf(fixture('blast-json/psiblast-2.12.json'))).map((record) => record.rounds)).toEqual(rounds);
});

describe.each(['blastp-2.12', 'psiblast-2.12', 'blastn-2.12-subject'])('%s', (name) => {
  it.each([
    ['on one line', (json) => JSON.stringify(json)],
    ['with sorted keys and tabs', (json) => JSON.stringify(json, sortedKeys, '\t')],
    ['too large to parse whole', (json) => inflated(JSON.stringify(json))],
    ['too large, with sorted keys', (json) => inflated(JSON.stringify(json, sortedKeys, 1))],
    [
      'as the joined files of -outfmt 13',
      (json) => json.BlastOutput2.map((BlastOutput2) => JSON.stringify({ BlastOutput2 })).join('\n'),
    ],
  ])('reads the same %s', async (_, write) => {
    expect(await recordsOf(write(parsed(name)))).toEqual(await recordsOf(fixture(`blast-json/${name}.json`)));
  });
});

it('hands over the hits of a huge report before its end', async () => {
  const text = inflated(TEXT);
  async function* stalling() {
    yield Buffer.from(text.slice(0, text.indexOf('"stat"')));
    await new Promise(() => {});
  }
  expect((await readHits(stalling()).next()).value.hit.name).toBe('protA');
});

it('reads escapes, UTF-8 and brackets in a title, wherever the chunks end', async () => {
  const text = TEXT.replace('both domains', String.raw`é \u03b1 \"}]\\`);
  const [{ hits }] = await recordsOf(inChunks(Buffer.from(text), 1));
  expect(hits[0].description).toBe('é α "}]\\ in the other order');
});

it('joins the searches that older versions make of one query with each subject', async () => {
  const json = parsed('blastn-2.12-subject');
  const { results } = json.BlastOutput2[0].report;
  results.bl2seq = results.bl2seq[0].hits.map((hit) => ({ ...results.bl2seq[0], hits: [hit] }));
  expect(await recordsOf(JSON.stringify(json))).toEqual(
    await recordsOf(fixture('blast-json/blastn-2.12-subject.json')),
  );
});

it('reads taxids, species and further titles', async () => {
  const json = parsed();
  json.BlastOutput2[0].report.results.search.hits[0].description = [
    { id: 'sp|P12345|AB_CD', accession: 'P12345', title: 'one', taxid: 562, sciname: 'Escherichia coli' },
    { id: 'ref|XP_000002.1|', accession: 'XP_000002', title: 'two', taxid: 9606, sciname: 'Homo sapiens' },
  ];
  expect((await recordsOf(JSON.stringify(json)))[0].hits[0]).toMatchObject({
    name: 'sp|P12345|AB_CD',
    taxids: [562, 9606],
    aliases: [{ name: 'XP_000002.1', description: 'two', accession: 'XP_000002' }],
    extra: { sscinames: ['Escherichia coli', 'Homo sapiens'] },
  });
});

it('warns of an unknown key, and of a message between reports', async () => {
  const text = TEXT.replace('"len":', '"colour": 1, "len":').replace(/\n\]/, '\nWarning: [blastp] few letters\n]');
  expect((await warningsOf(text)).map(({ code }) => code)).toEqual(['UNKNOWN_KEY', 'TOOL_MESSAGE']);
});

describe('damage', () => {
  it.each([
    ['a broken number', '"score": 12x3,'],
    ['a lost colon', '"score" 123,'],
    ['a stray bracket', '"score": 123 ],'],
  ])('gives the line of %s', async (_, line) => {
    const text = TEXT.replace(/"score": \d+,/, line);
    for (const size of [1, 1 << 16]) {
      const error = await parseErrorOf(inChunks(Buffer.from(text), size));
      expect([error.code, error.line]).toEqual(['MALFORMED', lineOf(text, line)]);
    }
  });

  it.each([
    [/"score": \d+/, '"score": "high"', /"score" is not a number/],
    [/"evalue": [^,]+,/, '', /has no evalue/],
    [/"qseq": "./, '"qseq": "', /columns/],
  ])('blames a bad value on the last line of its hit (%s)', async (pattern, replacement, reason) => {
    const text = TEXT.replace(pattern, replacement);
    const error = await parseErrorOf(text);
    expect(error.reason).toMatch(reason);
    expect(error.line).toBe(lineOf(text, text.match(/ *\},\n *\{\n *"num": 2,\n *"description"/)[0]));
  });

  it('fails wherever the input is cut', async () => {
    for (let end = 1; end < TEXT.trimEnd().length; end += stride(23)) {
      expect((await parseErrorOf(TEXT.slice(0, end), { from: 'blast-json' })).code).toBe('TRUNCATED');
    }
  });

  it('under lenient, keeps the whole hits of a damaged report and goes on with the next', async () => {
    const records = await recordsOf(TEXT.replace('"title": "protB', '"title": {"protB'), { lenient: true });
    expect(outline(records).flat()).toEqual(['pep1', 1, true, 'pep2', 0, undefined, 'pep3', 1, undefined]);
  });

  it('obeys the limit on nesting', async () => {
    const text = TEXT.replace('"len":', `"deep": ${'['.repeat(200)}${']'.repeat(200)}, "len":`);
    expect((await parseErrorOf(text)).code).toBe('LIMIT_EXCEEDED');
  });

  it('names the index of -outfmt 13', async () => {
    const error = await parseErrorOf('{\n"BlastJSON": [\n{"File": "run_1.json" }\n]\n}');
    expect([error.code, error.reason]).toEqual(['UNSUPPORTED', expect.stringContaining('index')]);
  });
});

describe('a report that BLAST failed to write', () => {
  const item = JSON.stringify(parsed().BlastOutput2[0]);

  it.each(['', ',', `,${item}`, `${item},`, `${item},,${item}`])('is an error (%#)', async (items) => {
    expect((await parseErrorOf(`{"BlastOutput2": [\n${items}\n]}\n`)).reason).toMatch(/a report is missing/);
  });

  it('costs no other report under lenient', async () => {
    expect(await recordsOf(`{"BlastOutput2": [${item},\n,\n${item}]}\n`, { lenient: true })).toHaveLength(2);
  });
});
