import type { AlignmentEvent } from '../model/alignment/events.js';
import type { SearchEvent } from '../model/search/events.js';
import type { Reader } from './reader.js';
import type { AlignmentSerializer, SearchSerializer, Writer } from './writer.js';

interface Naming {
  /** In lower case. A search format and an alignment format may share one. */
  name: string;
  aliases?: readonly string[];
  /** In lower case, without the dot. */
  suffixes: readonly string[];
  /** One line for help and docs. */
  description: string;
}

/** A format of search reports. */
export interface SearchFormat extends Naming {
  kind: 'search';
  reader?: Reader<SearchEvent>;
  writer?: Writer<SearchSerializer>;
}

/** A format of alignments. */
export interface AlignmentFormat extends Naming {
  kind: 'alignment';
  reader?: Reader<AlignmentEvent>;
  /** In place of a reader: the search format whose HSPs are this format's alignments. */
  readAs?: SearchFormat;
  writer?: Writer<AlignmentSerializer>;
}

/** A format that the registry can hold. */
export type Format = SearchFormat | AlignmentFormat;
