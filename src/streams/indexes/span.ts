import { formatsNamed } from '../../formats/lookup.js';
import type { Splitting } from '../../formats/reader.js';
import type { Notice } from '../../model/notices.js';
import { readerOf } from '../parse/stretch-parser.js';
import type { Job } from '../threads/plan.js';
import { Divider, type Division } from './divider.js';
import { SeekableText } from './seekable-text.js';

/** Some megabytes of whole records in a plain file, to be divided on the assumption of the reader's `carry` at their start. */
export interface Span {
  descriptor: number;
  start: number;
  end: number;
  carry: string;
}

/** Divides a span on its own. An error or a warning gives nothing: the span is then read again in order. */
export type SpanDivider = (span: Span) => Division[] | undefined;

/** Sets up a job for dividing spans. */
export function spanDivider({ source, kind, from, options }: Job): SpanDivider {
  const [format] = formatsNamed(from, 'read', kind);
  const splitting = readerOf(format).splitting as Splitting;
  const intolerant = { ...options, lenient: false };
  const notify = ({ type }: Notice): void => {
    if (type === 'input') throw new Error('a warning has to come in its turn');
  };
  return ({ descriptor, start, end, carry }) => {
    const setup = { source, format, options: intolerant, notify, tally: { records: 0, damaged: 0 } };
    const divider = new Divider(setup, splitting, { line: 1, carry });
    try {
      const text = new SeekableText(descriptor);
      for (let at = start; at < end; ) at = divider.read(text, at, end);
      return divider.pause() ? divider.take() : undefined;
    } catch {
      return undefined;
    }
  };
}
