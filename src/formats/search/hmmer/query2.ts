import type { HitHeader, Query, ResultHeader, Side } from '../../../model/search/records.js';
import { sizeOf } from '../../kit/mapping/positions.js';
import { parseNumber, readCount, readNumber } from '../../kit/numbers.js';
import { quote, splitTitle } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
import { readAlignment2 } from './alignment2.js';
import { checkPositions, type Domain, domainHsp } from './domain.js';
import { BANNER, readQueryDetails, resultHeader } from './header.js';
import type { Input } from './input.js';

/** A row of the table of domains, which is in an order of its own and so names its hit. */
interface ListedDomain extends Domain {
  name: string;
  number: number;
  /** The number of domains in its hit. */
  of: number;
  /** The lengths that a `]` gives away. */
  modelLength: number | undefined;
  sequenceLength: number | undefined;
}

const SCORES = / (\S+) +([^\s-]\S*) +(\d+)$/;
const DOMAIN = /^(\S+) +(\d+)\/(\d+) +(\d+) +(\d+) [.[]([.\]]) +(\d+) +(\d+) [.[]([.\]]) +(\S+) +([^\s-]\S*)$/;
const ALIGNMENT_TITLE = /^(\S+): domain (\d+) of (\d+), from (\d+) to (\d+):/;
/** Such as `[no hits above thresholds]` and `[output cut off at A = 5 top alignments]`. */
const REMARK = /^\s+\[/;

/** Reads a query of HMMER 2 from the line that has its `title`, and leaves the cursor on its last line. */
export function* readQuery2(input: Input, title: string): Reading {
  const modelSide = input.startsWith('Query HMM') ? 'query' : 'hit';
  const query = queryOf(title, modelSide);
  yield;
  yield* readQueryDetails(input, query);
  const hits = yield* readTable(input, 'Scores for ', parseHit);
  const domains = yield* readTable(input, 'Parsed for domains', parseDomain);
  query.length = lengthOf(domains, modelSide === 'query') ?? sizeOf(input, query.name);
  input.emit({ type: 'resultStart', result: resultHeader(input, query) });
  yield* readAlignments(input, domains);

  for (const [hit, own] of groupDomains(input, hits, domains)) {
    const length = lengthOf(own, modelSide === 'hit') ?? sizeOf(input, hit.name);
    input.emit({ type: 'hitStart', hit: { ...hit, length } });
    for (const domain of own) input.emit({ type: 'hsp', hsp: domainHsp(domain, modelSide) });
    input.emit({ type: 'hitEnd' });
  }
  input.emit({ type: 'resultEnd', trailer: input.line === '//' ? undefined : yield* readStatistics(input) });
}

/** hmmsearch 2.1.1, and later ones under `--compat`, print `name|accession|description`. */
function queryOf(title: string, modelSide: Side): Query {
  const [, name, accession, description] = /^([^|\s]+)\|([^|\s]*)\|(.*)$/.exec(title) ?? [];
  if (name === undefined || modelSide === 'hit') return splitTitle(title);
  return { name, accession: accession || undefined, description: description || undefined };
}

function* readTable<Row>(input: Input, heading: string, parse: (input: Input) => Row): Reading<Row[]> {
  while (input.blank || REMARK.test(input.line)) yield;
  if (!input.startsWith(heading)) input.unexpected(quote(heading.trim()));
  yield;
  yield;
  if (!input.startsWith('-----')) input.unexpected("the rule under a table's heading");
  const rows: Row[] = [];
  for (yield; !input.blank && input.line !== '//'; yield) if (!REMARK.test(input.line)) rows.push(parse(input));
  return rows;
}

function parseHit(input: Input): HitHeader {
  const scores = SCORES.exec(input.line) ?? input.unexpected('a row of the list of hits');
  return {
    ...splitTitle(input.line.slice(0, scores.index)),
    bits: readNumber(input, scores[1], 'the score'),
    significance: readNumber(input, scores[2], 'the e-value'),
    extra: { domains: readCount(input, scores[3], 'the number of domains') },
  };
}

function parseDomain(input: Input): ListedDomain {
  const row = DOMAIN.exec(input.line) ?? input.unexpected("a domain's row");
  const [, name = '', number, of, aliFrom, aliTo, aliEnd, hmmFrom, hmmTo, hmmEnd, bits, evalue] = row;
  const domain: ListedDomain = {
    name,
    number: Number(number),
    of: Number(of),
    evalue: readNumber(input, evalue, 'the e-value'),
    bits: readNumber(input, bits, 'the score'),
    hmmFrom: Number(hmmFrom),
    hmmTo: Number(hmmTo),
    aliFrom: Number(aliFrom),
    aliTo: Number(aliTo),
    modelLength: hmmEnd === ']' ? Number(hmmTo) : undefined,
    sequenceLength: aliEnd === ']' ? Number(aliTo) : undefined,
    strand: undefined,
    extra: { domain: readCount(input, number, "the domain's number") },
    rows: undefined,
  };
  checkPositions(input, domain);
  return domain;
}

function lengthOf(domains: readonly ListedDomain[], ofModel: boolean): number | undefined {
  return domains.map((domain) => (ofModel ? domain.modelLength : domain.sequenceLength)).find(Boolean);
}

/** `-A` leaves out some alignments. Those of namesakes come in the order of the table of domains. */
function* readAlignments(input: Input, domains: readonly ListedDomain[]): Reading {
  while (input.blank) yield;
  if (input.startsWith('Alignments of top-scoring domains')) yield;
  const waiting = groupBy(domains.toReversed(), ({ name, number, aliFrom }) => `${name} ${number} ${aliFrom}`);
  for (;;) {
    while (input.blank || REMARK.test(input.line)) yield;
    if (input.line === '//' || input.startsWith('Histogram of all scores')) return;
    const [, name, number, , from] = ALIGNMENT_TITLE.exec(input.line) ?? input.unexpected("a domain's alignment");
    const domain =
      waiting.get(`${name} ${number} ${from}`)?.pop() ??
      input.fail('MALFORMED', 'this alignment has no row in the table of domains');
    yield;
    yield* readAlignment2(input, domain);
  }
}

/** Namesakes are told apart by their numbers of domains, and then by rank. */
function groupDomains(input: Input, hits: HitHeader[], domains: ListedDomain[]): Map<HitHeader, ListedDomain[]> {
  const groups = new Map(hits.map((hit): [HitHeader, ListedDomain[]] => [hit, []]));
  const namesakes = groupBy(groups, ([hit]) => `${hit.name} ${hit.extra?.domains}`);
  const taken = new Map<string, number>();
  for (const domain of domains) {
    const key = `${domain.name} ${domain.of}`;
    const rank = taken.get(`${key} ${domain.number}`) ?? 0;
    taken.set(`${key} ${domain.number}`, rank + 1);
    const [, own] = namesakes.get(key)?.[rank] ?? [];
    if (!own) return input.fail('MALFORMED', `${quote(domain.name)} has a domain but is not in the list of hits`);
    own.push(domain);
  }
  for (const own of groups.values()) own.sort((a, b) => a.number - b.number);
  return groups;
}

function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** hmmsearch has no `//`. It ends with a histogram and two reports on its memory, the second for domains. */
function* readStatistics(input: Input): Reading<Partial<ResultHeader>> {
  const trailer: Partial<ResultHeader> = { statistics: {} };
  for (let last = false; !(last && input.line.includes('Total memory:')); yield) {
    if (BANNER.test(input.line)) input.unexpected('the end of the report');
    last ||= input.line === 'Domain top hits:';
    const [, name, text] = /^ *(mu|lambda|Total sequences searched)(?: =|:) +(\S+)$/.exec(input.line) ?? [];
    const value = text === undefined ? undefined : parseNumber(text);
    if (name === undefined || value === undefined) continue;
    if (name.startsWith('Total')) trailer.database = { entries: value };
    else trailer.statistics = { ...trailer.statistics, [name]: value };
  }
  return trailer;
}
