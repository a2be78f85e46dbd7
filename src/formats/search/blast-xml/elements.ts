// The elements of NCBI's two kinds of XML, and what each stands for in a report.

import { FIELDS, type Fields, type FieldType, type Report } from '../../kit/blast/report.js';

/** A part of a report that has values of its own. */
export type Part = keyof typeof FIELDS;

/** A list of hits or HSPs, in the first XML or in XML2. */
export interface List {
  of: 'hit' | 'hsp';
  xml: 1 | 2;
}

/** An element in its place. */
export interface Element {
  children: ReadonlyMap<string, Element>;
  /** The part that it is. Other elements only wrap their children, or hold a value of the part around them. */
  part?: Part;
  field?: { key: string; type: FieldType };
  /** What it tells of the searches in it. */
  searches?: Report['searches'];
  /** Its children are the records that an input can be cut between. */
  holdsRecords?: boolean;
  /** The hits or HSPs that it lists. */
  list?: List;
  /** Nothing in it is read. */
  skipped?: boolean;
}

type Children = Record<string, Element>;

const OLD_NAMES: Readonly<Record<string, string>> = { query_id: 'query-ID', query_title: 'query-def', title: 'def' };

/** An element whose content is of no use. */
export const SKIPPED: Element = element({}, { skipped: true });

/** The name of a value's element: in XML2 without a `prefix`, and in the first XML with that of its part. */
function elementName(prefix: string, key: string): string {
  return prefix + ((prefix && OLD_NAMES[key]) || key.replaceAll('_', '-'));
}

function element(children: Children, traits: Omit<Element, 'children'> = {}): Element {
  const { part, field, searches, holdsRecords, list, skipped } = traits;
  return { children: new Map(Object.entries(children)), part, field, searches, holdsRecords, list, skipped };
}

function fields(prefix: string, types: Fields): Children {
  const entries = Object.entries(types);
  return Object.fromEntries(
    entries.map(([key, type]) => [elementName(prefix, key), element({}, { field: { key, type } })]),
  );
}

function part(name: Part, prefix: string, children: Children = {}): Element {
  return element({ ...fields(prefix, FIELDS[name]), ...children }, { part: name });
}

/** -outfmt 5. A hit has the values of its one title in itself. */
function blastOutput(): Element {
  const Hit = part('hit', 'Hit_', {
    ...fields('Hit_', { id: 'text', title: 'text', accession: 'text' }),
    Hit_hsps: element({ Hsp: part('hsp', 'Hsp_') }, { list: { of: 'hsp', xml: 1 } }),
  });
  const Iteration = part('search', 'Iteration_', {
    Iteration_hits: element({ Hit }, { list: { of: 'hit', xml: 1 } }),
    Iteration_stat: element({ Statistics: part('stat', 'Statistics_') }),
  });
  return part('report', 'BlastOutput_', {
    BlastOutput_param: element({ Parameters: part('params', 'Parameters_') }),
    BlastOutput_iterations: element({ Iteration }, { holdsRecords: true }),
    BlastOutput_mbstat: SKIPPED,
  });
}

/** -outfmt 16, and each file of -outfmt 14. */
function blastOutput2(): Element {
  const Hit = part('hit', '', {
    description: element({ HitDescr: part('title', '') }),
    hsps: element({ Hsp: part('hsp', '') }, { list: { of: 'hsp', xml: 2 } }),
  });
  const Search = part('search', '', {
    'query-masking': SKIPPED,
    hits: element({ Hit }, { list: { of: 'hit', xml: 2 } }),
    stat: element({ Statistics: part('stat', '') }),
  });
  const search = element({ Search });
  const Results = element({
    search,
    iterations: element({ Iteration: element({ 'iter-num': SKIPPED, search }) }, { searches: 'rounds' }),
    bl2seq: element({ Search }, { searches: 'subjects' }),
  });
  const Report = part('report', '', {
    'search-target': element({ Target: element({ ...fields('', { db: 'text' }), subjects: SKIPPED }) }),
    params: element({ Parameters: part('params', '') }),
    results: element({ Results }),
  });
  return element({
    report: element({ Report }),
    error: element({ Err: part('error', '') }),
  });
}

/** What is around the documents: its children are the root elements. */
export function outside(): Element {
  const BlastOutput2 = blastOutput2();
  const BlastXML2 = element({ BlastOutput2 }, { holdsRecords: true });
  return element({ BlastOutput: blastOutput(), BlastXML2, BlastOutput2 }, { holdsRecords: true });
}
