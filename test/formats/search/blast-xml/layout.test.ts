import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { longTest, rounds } from '../../../support/effort.js';
import { fixture, inChunks, parseErrorOf, recordsOf, warningsOf } from '../../../support/library.js';
import { withHit } from './documents.js';

const FILES = ['blastn-2.12', 'blastx-2.12', 'psiblast-2.12', 'blastp-2.12-xml2', 'blastn-2.12-xml2-subject'];
const BETWEEN = ['', '', '\n', ' \t', '<!-- <Hit> -->', '<?note a > b?>'];
const ATTRIBUTES = ['', '', ' ', ' a="1>2"', "\nb = '\"' c=''"];
const PROLOGS = ['', '<?xml version="1.0" encoding="UTF-8"?>', '<!DOCTYPE r [<!-- ] > \' --><!ENTITY e "]>">]>'];

/** The elements of a document as saxes sees them. */
function treeOf(text) {
  const parser = new SaxesParser();
  const open = [{ children: [], text: '' }];
  const addText = (text) => {
    open.at(-1).text += text;
  };
  parser.on('opentag', ({ name }) => open.push({ name: name.replace(/.*:/, ''), children: [], text: '' }));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => open.at(-2).children.push(open.pop()));
  parser.write(text).close();
  return open[0].children[0];
}

const escaped = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** Hits are passed on as they come, so the header stays before them. */
const rankOf = (name, pick) => (['BlastOutput_iterations', 'results'].includes(name) ? 3 : pick([0, 0, 0, 1, 2]));

/** The same elements written another way. Siblings change places unless they are items of one list. */
function rewritten({ name, children, text }, pick, prefix) {
  const cut = pick([0, 1, 5]);
  const forms = [
    escaped,
    (part) => `<![CDATA[${part}]]>`,
    (part) => part.replace(/./gu, (c) => `&#x${c.codePointAt(0).toString(16)};`),
  ];
  const ranks = new Map(children.map((child) => [child.name, rankOf(child.name, pick)]));
  const content =
    children.length === 0
      ? pick(forms)(text.slice(0, cut)) + pick(['', '<!---->']) + pick(forms)(text.slice(cut))
      : children
          .toSorted((a, b) => ranks.get(a.name) - ranks.get(b.name))
          .map((child) => pick(BETWEEN) + rewritten(child, pick, prefix))
          .join('');
  const start = `<${prefix}${name}${pick(ATTRIBUTES)}`;
  return content === '' ? `${start}/>` : `${start}>${content}</${prefix}${name}${pick(['', ' '])}>`;
}

const picker = (seed) => {
  let state = seed;
  return (choices) => {
    state = (state * 48271) % 2147483647;
    return choices[(state >> 4) % choices.length];
  };
};

it("reads any layout that saxes accepts as it reads BLAST's own", async () => {
  const layouts = [fc.constantFrom(...FILES), fc.integer({ min: 1, max: 2 ** 30 }), fc.integer({ min: 1, max: 3000 })];
  const property = fc.asyncProperty(...layouts, async (file, seed, size) => {
    const original = fixture(`blast-xml/${file}.xml`).toString();
    const pick = picker(seed);
    const text = pick(PROLOGS) + rewritten(treeOf(original), pick, pick(['', 'b:']));
    treeOf(text);
    expect(await recordsOf(inChunks(Buffer.from(text), size), { strict: true })).toEqual(await recordsOf(original));
  });
  await fc.assert(property, { seed: 5, numRuns: rounds(80) });
});

it('reads the text that saxes reads', async () => {
  const pieces = [
    'a',
    ' b',
    'é',
    '𝛂',
    '>',
    '"',
    '&amp;auml;',
    '&lt;',
    '&apos;',
    '&#233;',
    '&#x1F9EC;',
    '<![CDATA[&lt;<é]]>',
    '<!-- & -->',
  ];
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...pieces)), async (parts) => {
    const def = `protA x${parts.join('')}x`;
    const [{ hits }] = await recordsOf(withHit({ def }), { strict: true });
    expect(`protA ${hits[0].description}`).toBe(treeOf(`<a>${def}</a>`).text);
  });
  await fc.assert(property, { seed: 6, numRuns: rounds(100) });
});

it('expands no entity that a document declares', async () => {
  const doctype = '<!DOCTYPE BlastOutput [<!ENTITY own "text"><!ENTITY file SYSTEM "notes.txt">]>\n<BlastOutput>';
  const text = withHit({ def: 'protA &own; &file;' }).replace('<BlastOutput>', doctype);
  expect((await recordsOf(text))[0].hits[0].description).toBe('&own; &file;');
  expect((await warningsOf(text))[0].code).toBe('UNKNOWN_ENTITY');
});

it('follows the encoding that a document declares', async () => {
  const declaring = (encoding, def) =>
    Buffer.from(withHit({ def }).replace('?>', ` encoding="${encoding}"?>`), 'latin1');
  const description = async (bytes) => (await recordsOf(bytes))[0].hits[0].description;
  expect(await description(declaring('ISO-8859-1', 'protA \xc3\xa9'))).toBe('Ã©');
  expect(await description(declaring('ISO-8859-7', 'protA \xe1'))).toBe('α');
  expect((await parseErrorOf(declaring('runes', 'protA'))).code).toBe('UNSUPPORTED');
});

longTest('reads a comment of megabytes that arrives in small chunks', async () => {
  const text = withHit({ def: `protA<!--${'<a> '.repeat(1 << 20)}-->` });
  expect((await recordsOf(inChunks(Buffer.from(text), 256)))[0].hits[0].name).toBe('protA');
});

it('reads values that a pretty-printer has set on lines of their own', async () => {
  const original = fixture('blast-xml/blastp-2.12.xml').toString();
  expect(await recordsOf(original.replace(/>([^<\n]+)</g, '>\n   $1\n  <'))).toEqual(await recordsOf(original));
});
