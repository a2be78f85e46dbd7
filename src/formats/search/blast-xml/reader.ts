import type { SearchEvent } from '../../../model/search/events.js';
import type { BlockReader, Head, Verdict } from '../../reader.js';
import { referenceReader, type XmlCarry } from './handler.js';
import { XmlKernelScanner } from './kernel-scanner.js';
import { splitting } from './splitting.js';

const ROOT = /<(?:!DOCTYPE\s+)?(?:[\w.-]{1,100}:)?(?:BlastOutput2?|BlastXML2)[\s>]/;
/** rpsblast 2.1 prints its banner before the XML. */
const MARKUP_FIRST = /^(?:RPS-BLAST .*\n)?\s*</;

function detect({ text }: Head): Verdict {
  if (!MARKUP_FIRST.test(text)) return 'no';
  if (ROOT.test(`${text}\n`)) return 'sure';
  return text.startsWith('<?xml') ? 'maybe' : 'no';
}

export const reader: BlockReader<SearchEvent, XmlCarry> = {
  blocks: 'anywhere',
  mayBeEmpty: true,
  hasKernel: true,
  detect,
  splitting,
  tokenizer(context) {
    const reference = referenceReader(context);
    return Object.assign(reference.xml, { kernelScanner: new XmlKernelScanner(context, reference) });
  },
};
