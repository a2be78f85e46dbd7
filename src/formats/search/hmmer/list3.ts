import type { HitHeader, Side } from '../../../model/search/records.js';
import type { Reading } from '../../reader.js';
import { Fields } from './fields.js';
import type { Input } from './input.js';

/** How the tables of a search are to be read. Their headings tell, so a query can be read without its report's. */
export interface Layout {
  modelSide: Side;
  /** nhmmer and nhmmscan list each match as a hit of its own, in other columns. */
  nucleotides: boolean;
}

const LISTED_HIT = 'a row of the list of hits';

/** Reads the heading of the list of hits. */
export function* readHeading(input: Input): Reading<Layout> {
  input.skipBlankLines();
  if (!input.startsWith('Scores for complete ')) input.unexpected('the list of hits');
  const nucleotides = input.startsWith('Scores for complete hit');
  yield;
  if (!nucleotides) input.step();
  if (!input.line.includes('E-value')) input.unexpected('the heading of the list of hits');
  const modelSide = input.line.includes(' Model ') ? 'hit' : 'query';
  input.step();
  if (!input.line.includes('------')) input.unexpected('the rule above the list of hits');
  input.step();
  return { modelSide, nucleotides };
}

/** Reads the list of hits, and the blank lines after it. */
export function* readList(input: Input, { nucleotides }: Layout): Reading<HitHeader[]> {
  const hits: HitHeader[] = [];
  let included = true;
  while (!input.blank && !input.startsWith('//')) {
    if (input.startsWith('  ------ inclusion threshold')) included = false;
    else hits.push(nucleotides ? listedNucleotideHit(input, included) : listedHit(input, included));
    if (input.indented) input.step();
    else yield;
  }
  while (input.blank || input.startsWith('   [No hits detected')) yield;
  return hits;
}

function listedHit(input: Input, included: boolean): HitHeader {
  // In the first column, jackhmmer marks a hit that is new with `+`, and one that was lost with `-`.
  const row = new Fields(input, LISTED_HIT, input.test(/[-+] /y) ? 1 : 0);
  const significance = row.evalue();
  const bits = row.number();
  const extra = {
    bias: row.number(),
    bestEvalue: row.evalue(),
    bestBits: row.number(),
    bestBias: row.number(),
    exp: row.number(),
    domains: row.count(),
    included,
  };
  return { name: input.decode(row.word()), description: row.rest(), length: undefined, significance, bits, extra };
}

function listedNucleotideHit(input: Input, included: boolean): HitHeader {
  const row = new Fields(input, LISTED_HIT);
  const significance = row.evalue();
  const bits = row.number();
  const extra = { bias: row.number(), included };
  const name = input.decode(row.word());
  // The positions come again in the hit's own section.
  row.count();
  row.count();
  return { name, description: row.rest(), length: undefined, significance, bits, extra };
}
