import type { Format } from '../../formats/format.js';
import { decodeText, quote } from '../../formats/kit/text.js';
import { isToolMessage } from '../../formats/kit/tool-messages.js';
import { formatsNamed, formatsOfPath, formatsThat, nameList } from '../../formats/lookup.js';
import type { FormatReadOptions } from '../../formats/options.js';
import type { Head } from '../../formats/reader.js';
import { isBuiltIn } from '../../formats/registry.js';
import { ParseError } from '../../model/errors.js';
import type { HeadReader } from './head.js';
import { describeNearMiss } from './near-misses.js';

/** What is known of an input's format before its content is seen. */
export interface FormatHints extends FormatReadOptions {
  from?: string;
  /** The input's name, for its suffix. */
  source: string;
  /** The only kind of format that the caller can use. */
  kind?: Format['kind'];
}

/** Tells an input's format: the one named, else the one its content shows, else the one of its suffix. */
export async function detectFormat(reader: HeadReader, hints: FormatHints): Promise<Format> {
  const named = hints.from === undefined ? undefined : formatsNamed(hints.from, 'read', hints.kind);
  const candidates = named ?? formatsThat('read');
  let possible: Format[] = [];
  let firstLine = '';
  let binary = false;

  for await (const raw of reader.heads()) {
    const nearMiss = describeNearMiss(raw);
    // A format that was named, or that the user has added, may be one that is otherwise only known by sight.
    const claimants = named?.length === 1 ? named : candidates.filter((format) => !isBuiltIn(format));
    if (nearMiss && !claimants.some(({ reader }) => reader?.detect(headOf(raw, hints)) === 'sure')) {
      throw new ParseError('UNSUPPORTED', nearMiss);
    }
    if (named?.length === 1) return named[0];
    const head = headOf(raw, hints);
    possible = [];
    for (const format of candidates) {
      const verdict = format.reader?.detect(head);
      if (verdict === 'sure') return format;
      if (verdict === 'maybe') possible.push(format);
    }
    firstLine = head.lines[0] ?? '';
    binary = raw.includes('\0');
  }

  if (binary && !named)
    throw new ParseError('UNKNOWN_FORMAT', 'the input is binary data, not a report or an alignment');
  const bySuffix = (formats: readonly Format[]): Format | undefined => formatsOfPath(hints.source, formats)[0];
  const byName = named?.find(({ name }) => name === hints.from?.toLowerCase());
  const format = bySuffix(possible) ?? possible[0] ?? byName ?? bySuffix(candidates) ?? named?.[0];
  if (format) return format;
  reader.throwIfDamaged();
  const known = nameList(formatsThat('read', hints.kind)).join(', ');
  throw new ParseError(
    'UNKNOWN_FORMAT',
    `no known format begins with ${quote(firstLine)}. Name one with --from: ${known}`,
  );
}

function headOf(raw: string, options: FormatReadOptions): Head {
  const lines = raw
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => decodeText(line).trimEnd())
    .filter((line) => !isToolMessage(line));
  return { text: lines.join('\n'), lines, options };
}
