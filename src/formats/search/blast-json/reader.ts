import type { SearchEvent } from '../../../model/search/events.js';
import type { BlockReader } from '../../reader.js';
import { type JsonCarry, JsonTokenizer } from './tokenizer.js';

const DOCUMENT_START = /^\s*\{\s*"(?:BlastOutput2|BlastJSON)"/;
const BEFORE_REPORT_KEY = /[,[]\s*(\{\s*)$/;
const LONGEST_INDENT = 200;

/** Cuts before a report that is an item of the list. Inside a string, the quotes of its key would be escaped. */
function nextRecord(bytes: Buffer, from: number): number {
  for (let key = bytes.indexOf('"report"', from); key >= 0; key = bytes.indexOf('"report"', key + 1)) {
    const opening = BEFORE_REPORT_KEY.exec(bytes.toString('latin1', Math.max(0, key - LONGEST_INDENT), key))?.[1];
    if (opening !== undefined && key - opening.length >= from) return key - opening.length;
  }
  return -1;
}

export const reader: BlockReader<SearchEvent, JsonCarry> = {
  blocks: 'anywhere',
  mayBeEmpty: true,
  detect: ({ text }) => (DOCUMENT_START.test(text) ? 'sure' : 'no'),
  splitting: { nextRecord },
  tokenizer: (context) => new JsonTokenizer(context),
};
