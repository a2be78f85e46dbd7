import type { HitHeader } from '../../../model/search/records.js';
import { sizeOf } from '../../kit/mapping/positions.js';
import { quote } from '../../kit/text.js';
import type { Reading } from '../../reader.js';
import { readAlignment3 } from './alignment3.js';
import { checkPositions, type Domain, domainHsp } from './domain.js';
import { Fields } from './fields.js';
import type { Input } from './input.js';
import { type Layout, readHeading, readList } from './list3.js';

/** The beta releases of 3.0 have the longest wording. */
const SECTIONS_HEADING = /(?:Domain (?:and alignment )?annotation|Annotation) for each/y;
const DOMAINS_HEADING = / +(?:# +)?score +bias /y;

/** Reads the list of hits and the section on each. */
export function* readHits(input: Input): Reading {
  const layout = yield* readHeading(input);
  const listed = yield* readList(input, layout);
  let described = 0;
  if (input.test(SECTIONS_HEADING)) {
    do yield;
    while (input.blank || input.startsWith('   [No targets detected'));
    while (input.startsWith('>> ')) {
      const at = readTitle(input, listed, described);
      if (at > described) keepUndescribed(input, listed.slice(described, at));
      described = at + 1;
      yield;
      readHit(input, listed[at] as HitHeader, layout);
    }
  }
  if (described === listed.length) return;
  if (!input.startsWith('//') && !input.startsWith('Internal pipeline')) input.unexpected('the next hit');
  keepUndescribed(input, listed.slice(described));
}

/** Finds a section's hit in the list from `from` on, and gives it the description, which the list may have cut. */
function readTitle(input: Input, listed: readonly HitHeader[], from: number): number {
  const title = new Fields(input, "a hit's name", '>> '.length);
  const name = input.decode(title.word());
  let at = from;
  while (at < listed.length && listed[at]?.name !== name) at++;
  const hit = listed[at] ?? input.fail('MALFORMED', `${quote(name)} is not in the rest of the list of hits`);
  hit.description = title.rest();
  return at;
}

function readHit(input: Input, hit: HitHeader, layout: Layout): void {
  const domains = readDomains(input, hit, layout);
  input.skipBlankLines();
  if (input.done) input.unexpected('the rest of the hit');
  hit.length ??= sizeOf(input, hit.name);
  input.emit({ type: 'hitStart', hit });
  const aligned = input.startsWith('  Alignment');
  if (aligned) input.step();
  for (const domain of domains) {
    if (aligned) readAlignment3(input, domain);
    input.emit({ type: 'hsp', hsp: domainHsp(domain, layout.modelSide) });
  }
  input.emit({ type: 'hitEnd' });
}

function readDomains(input: Input, hit: HitHeader, layout: Layout): Domain[] {
  const domains: Domain[] = [];
  input.skipBlankLines();
  if (input.test(DOMAINS_HEADING)) {
    input.step();
    for (input.step(); input.indented && !input.blank; input.step()) domains.push(parseDomain(input, hit, layout));
  } else if (input.startsWith('   [No individual domains')) input.step();
  else input.unexpected('the heading of a table of domains');
  const listed = hit.extra?.domains ?? 1;
  if (domains.length !== listed)
    input.fail('MALFORMED', `${quote(hit.name)} has ${domains.length} domains, but the list of hits says ${listed}`);
  return domains;
}

/** Also gives the hit its length, where the row has it or a `]` shows that the domain reaches the hit's end. */
function parseDomain(input: Input, hit: HitHeader, { modelSide, nucleotides }: Layout): Domain {
  const row = new Fields(input, "a domain's row");
  if (!nucleotides) row.count();
  const included = row.word() === '!';
  const bits = row.number();
  const bias = row.number();
  const cEvalue = nucleotides ? undefined : row.evalue();
  const evalue = row.evalue();
  const hmm = readRange(row);
  const ali = readRange(row);
  const env = readRange(row);
  const own = modelSide === 'hit' ? hmm : env;
  if (nucleotides) hit.length = row.count() || undefined;
  else if (own.reachesEnd) hit.length = own.to;

  const acc = row.number();
  const envStart = Math.min(env.from, env.to);
  const envEnd = Math.max(env.from, env.to);
  const domain: Domain = {
    evalue,
    bits,
    hmmFrom: hmm.from,
    hmmTo: hmm.to,
    aliFrom: ali.from,
    aliTo: ali.to,
    strand: nucleotides ? (env.from > env.to ? -1 : 1) : undefined,
    extra:
      cEvalue === undefined
        ? { bias, envStart, envEnd, acc, included }
        : { bias, envStart, envEnd, acc, included, cEvalue },
    rows: undefined,
  };
  checkPositions(input, domain);
  return domain;
}

function readRange(row: Fields): { from: number; to: number; reachesEnd: boolean } {
  return { from: row.count(), to: row.count(), reachesEnd: row.reachesEnd() };
}

/** HMMER describes every hit that it lists, so someone has shortened this report. */
function keepUndescribed(input: Input, hits: HitHeader[]): void {
  input.warn(
    'MISSING_DOMAINS',
    `the report lacks the domains of ${hits.length} of its listed hits, so they have no HSPs`,
  );
  for (const hit of hits) {
    hit.length ??= sizeOf(input, hit.name);
    input.emit({ type: 'hitStart', hit });
    input.emit({ type: 'hitEnd' });
  }
}
