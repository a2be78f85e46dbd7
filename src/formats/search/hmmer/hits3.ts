import type { HitHeader, Side } from '../../../model/search/records.js';
import { readCount, readNumber } from '../../numbers.js';
import type { Reading } from '../../reader.js';
import { quote, splitTitle } from '../../text.js';
import { readAlignment3 } from './alignment3.js';
import { checkPositions, type Domain, domainHsp } from './domain.js';
import { type Input, unexpected } from './header.js';

/** How the tables of a search are to be read. Their headings tell, so a query can be read without its report's. */
interface Layout {
  modelSide: Side;
  /** nhmmer and nhmmscan list each match as a hit of its own, in other columns. */
  nucleotides: boolean;
}

// jackhmmer marks a hit that is new with `+`, and one that was lost with `-`.
const LISTED_HIT = /^[-+ ] *(\S+) +(\S+) +(\S+) +(\S+) +(\S+) +(\S+) +(\S+) +(\d+) +(\S+) *(.*)$/s;
const LISTED_NUCLEOTIDE_HIT = /^ +(\S+) +(\S+) +(\S+) +(\S+) +\d+ +\d+(?: +(.*))?$/s;
const POSITIONS = String.raw`(\d+) +(\d+) [.[]([.\]]) +(\d+) +(\d+) [.[][.\]] +(\d+) +(\d+) [.[]([.\]])`;
const DOMAIN = new RegExp(String.raw`^ *\d+ ([!?]) +(\S+) +(\S+) +(\S+) +(\S+) +${POSITIONS}() +(\S+)$`);
const NUCLEOTIDE_DOMAIN = new RegExp(String.raw`^ +([!?]) +(\S+) +(\S+)() +(\S+) +${POSITIONS} +(\d+) +(\S+)$`);

/** Reads the list of hits and the section on each. */
export function* readHits(input: Input): Reading {
  const layout = yield* readHeading(input);
  const listed = yield* readList(input, layout);
  let described = 0;
  if (/^(?:Domain annotation|Annotation) for each/.test(input.line)) {
    do yield;
    while (input.line === '' || input.line.startsWith('   [No targets detected'));
    while (input.line.startsWith('>> ')) yield* readHit(input, listed[described++], layout);
  }
  if (described < listed.length) keepUndescribed(input, listed.slice(described));
}

function* readHeading(input: Input): Reading<Layout> {
  while (input.line === '') yield;
  if (!input.line.startsWith('Scores for complete ')) unexpected(input, 'the list of hits');
  const nucleotides = input.line.startsWith('Scores for complete hit');
  yield;
  if (!nucleotides) yield;
  if (!input.line.includes('E-value')) unexpected(input, 'the heading of the list of hits');
  const modelSide = input.line.includes(' Model ') ? 'hit' : 'query';
  yield;
  if (!input.line.includes('------')) unexpected(input, 'the rule above the list of hits');
  yield;
  return { modelSide, nucleotides };
}

function* readList(input: Input, { nucleotides }: Layout): Reading<HitHeader[]> {
  const hits: HitHeader[] = [];
  let included = true;
  for (; input.line !== '' && input.line !== '//'; yield) {
    if (input.line.startsWith('  ------ inclusion threshold')) included = false;
    else hits.push(nucleotides ? listedNucleotideHit(input, included) : listedHit(input, included));
  }
  while (input.line === '' || input.line.startsWith('   [No hits detected')) yield;
  return hits;
}

function listedHit(input: Input, included: boolean): HitHeader {
  const row = LISTED_HIT.exec(input.line) ?? unexpected(input, 'a row of the list of hits');
  return {
    name: row[9] ?? '',
    description: row[10] || undefined,
    length: undefined,
    significance: readNumber(input, row[1], 'the e-value'),
    bits: readNumber(input, row[2], 'the score'),
    extra: {
      bias: readNumber(input, row[3], 'the bias'),
      bestEvalue: readNumber(input, row[4], "the best domain's e-value"),
      bestBits: readNumber(input, row[5], "the best domain's score"),
      bestBias: readNumber(input, row[6], "the best domain's bias"),
      exp: readNumber(input, row[7], 'the expected number of domains'),
      domains: readCount(input, row[8], 'the number of domains'),
      included,
    },
  };
}

function listedNucleotideHit(input: Input, included: boolean): HitHeader {
  const row = LISTED_NUCLEOTIDE_HIT.exec(input.line) ?? unexpected(input, 'a row of the list of hits');
  return {
    name: row[4] ?? '',
    description: row[5],
    length: undefined,
    significance: readNumber(input, row[1], 'the e-value'),
    bits: readNumber(input, row[2], 'the score'),
    extra: { bias: readNumber(input, row[3], 'the bias'), included },
  };
}

function* readHit(input: Input, hit: HitHeader | undefined, layout: Layout): Reading {
  const { name, description } = splitTitle(input.line.slice(3));
  if (hit?.name !== name) return input.fail('MALFORMED', `${quote(name)} is not the next in the list of hits`);
  // The list cuts descriptions to the width of the page.
  hit.description = description;
  yield;
  const domains = yield* readDomains(input, hit, layout);
  while (input.line === '') yield;
  input.emit({ type: 'hitStart', hit });
  const aligned = input.line.startsWith('  Alignment');
  if (aligned) yield;
  for (const domain of domains) {
    if (aligned) yield* readAlignment3(input, domain);
    input.emit({ type: 'hsp', hsp: domainHsp(domain, layout.modelSide) });
  }
  input.emit({ type: 'hitEnd' });
}

function* readDomains(input: Input, hit: HitHeader, layout: Layout): Reading<Domain[]> {
  const domains: Domain[] = [];
  if (input.line.startsWith('   [No individual domains')) yield;
  else {
    if (!input.line.includes('hmmfrom')) unexpected(input, 'the heading of a table of domains');
    yield;
    for (yield; input.line !== ''; yield) domains.push(parseDomain(input, hit, layout));
  }
  const listed = hit.extra?.domains ?? 1;
  if (domains.length !== listed)
    input.fail('MALFORMED', `${quote(hit.name)} has ${domains.length} domains, but the list of hits says ${listed}`);
  return domains;
}

/** Also gives the hit its length, where the row has it or a `]` shows that the domain reaches the hit's end. */
function parseDomain(input: Input, hit: HitHeader, { modelSide, nucleotides }: Layout): Domain {
  const row = (nucleotides ? NUCLEOTIDE_DOMAIN : DOMAIN).exec(input.line) ?? unexpected(input, "a domain's row");
  const [, mark, bits, bias, cEvalue, evalue, hmmFrom, hmmTo, hmmEnd, aliFrom, aliTo, envFrom, envTo, envEnd] = row;
  const envelope = { from: readCount(input, envFrom, 'a position'), to: readCount(input, envTo, 'a position') };
  const domain: Domain = {
    evalue: readNumber(input, evalue, 'the e-value'),
    bits: readNumber(input, bits, 'the score'),
    hmmFrom: Number(hmmFrom),
    hmmTo: Number(hmmTo),
    aliFrom: Number(aliFrom),
    aliTo: Number(aliTo),
    strand: nucleotides ? (envelope.from > envelope.to ? -1 : 1) : undefined,
    extra: {
      bias: readNumber(input, bias, 'the bias'),
      envStart: Math.min(envelope.from, envelope.to),
      envEnd: Math.max(envelope.from, envelope.to),
      acc: readNumber(input, row[15], 'the accuracy'),
      included: mark === '!',
    },
    rows: undefined,
  };
  checkPositions(input, domain);
  if (nucleotides) hit.length = readCount(input, row[14], "the hit's length") || undefined;
  else {
    domain.extra.cEvalue = readNumber(input, cEvalue, 'the conditional e-value');
    if (modelSide === 'hit' && hmmEnd === ']') hit.length = domain.hmmTo;
    if (modelSide === 'query' && envEnd === ']') hit.length = envelope.to;
  }
  return domain;
}

/** HMMER describes every hit that it lists, so someone has shortened this report, unless it is cut here. */
function keepUndescribed(input: Input, hits: HitHeader[]): void {
  if (input.line !== '//' && !input.line.startsWith('Internal pipeline')) unexpected(input, 'the next hit');
  input.warn('MISSING_DOMAINS', `the report lists ${hits.length} hits whose domains it lacks; they have no HSPs`);
  for (const hit of hits) {
    input.emit({ type: 'hitStart', hit });
    input.emit({ type: 'hitEnd' });
  }
}
