import type { SearchEvent } from '../../../../model/search/events.js';
import type { BlockReader } from '../../../reader.js';
import { detectTable, type TableFormat } from './detect.js';
import { outlineOfTable } from './outline.js';
import { splitting } from './splitting.js';
import { type TableCarry, TableTokenizer } from './tokenizer.js';

/** The reader of one of the table formats. They differ in what they recognise; each reads any table. */
export function tableReader(format: TableFormat): BlockReader<SearchEvent, TableCarry> {
  return {
    blocks: 'lines',
    groupsRows: true,
    mayBeEmpty: true,
    splitting,
    outline: outlineOfTable,
    hasKernel: true,
    detect(head) {
      const [found, verdict] = detectTable(head);
      return found === format ? verdict : 'no';
    },
    tokenizer: (context) => new TableTokenizer(context),
  };
}
