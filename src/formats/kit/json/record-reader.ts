import type { Head, LineInput, LineReader, Reading, Verdict } from '../../reader.js';
import { nextLineWith } from '../record-start.js';
import { quote } from '../text.js';
import { IncrementalJson, type JsonObject } from './incremental.js';

/** How one kind of NDJSON record becomes events. Whole and piecewise parsing both go through it. */
export interface RecordMapping {
  /** Whether enough of a record is known to start it before its list has been read. */
  canStart(record: JsonObject): boolean;
  start(record: JsonObject): void;
  item(item: unknown): void;
  end(record: JsonObject): void;
}

/** One kind of NDJSON record. */
export interface RecordKind<Event> {
  type: string;
  /** The key of the record's long list. */
  listKey: string;
  mapping(input: LineInput<Event>): RecordMapping;
}

/** The reader of NDJSON records of one kind. It also reads records spread over lines, as jq writes them without -c. */
export function recordReader<Event>(kind: RecordKind<Event>): LineReader<Event> {
  return {
    longLines: true,
    splitting: { nextRecord: (bytes, from) => nextLineWith('{"', bytes, from) },
    detect: (head) => detect(head, kind),
    *read(input): Reading {
      while (!input.done) {
        if (input.line === '{') yield* readInPieces(input, kind);
        else if (input.line !== '') yield* readLine(input, kind);
        yield;
      }
    },
  };
}

function detect({ text }: Head, { type, listKey }: Omit<RecordKind<never>, 'mapping'>): Verdict {
  if (!text.startsWith('{') || text.includes('"BlastOutput2"')) return 'no';
  return new RegExp(`"type": ?"${type}"|"${listKey}": ?\\[`).test(text) ? 'sure' : 'no';
}

/** Reads a record of one line. After damage the line is not tried again, which would repeat the record's whole part. */
function* readLine<Event>(input: LineInput<Event>, kind: RecordKind<Event>): Reading {
  const beginsRecord = input.line.startsWith('{');
  try {
    if (input.line.startsWith('[')) input.fail('MALFORMED', "a JSON array is not NDJSON. Unpack it: jq -c '.[]'");
    if (input.continued) yield* readInPieces(input, kind);
    else finish(input, kind, kind.mapping(input), parseLine(input), false);
  } catch (error) {
    input.damaged(error, beginsRecord);
    while (input.continued) yield;
  }
}

function parseLine<Event>(input: LineInput<Event>): unknown {
  try {
    return JSON.parse(input.line);
  } catch (error) {
    return input.fail('MALFORMED', `not valid JSON: ${(error as Error).message}`);
  }
}

/** Leaves the cursor on the record's last line. */
function* readInPieces<Event>(input: LineInput<Event>, kind: RecordKind<Event>): Reading {
  const mapping = kind.mapping(input);
  let started = false;
  const json = new IncrementalJson({
    maxDepth: input.options.maxDepth,
    listKey: kind.listKey,
    onItem(item, [record, ...inner]) {
      if (!record || inner.length > 0 || !mapping.canStart(record)) return false;
      if (!started) mapping.start(record);
      started = true;
      mapping.item(item);
      return true;
    },
  });
  const spansLines = input.line === '{';
  json.write(input.line);
  while (input.continued || (spansLines && !json.done)) {
    const lineEnd = input.continued ? '' : '\n';
    yield;
    json.write(lineEnd + input.line);
  }
  if (!json.done) input.fail('MALFORMED', 'not valid JSON: the line ends inside the record');
  finish(input, kind, mapping, json.value, started);
}

function finish<Event>(
  input: LineInput<Event>,
  kind: RecordKind<Event>,
  mapping: RecordMapping,
  value: unknown,
  started: boolean,
): void {
  const { [kind.listKey]: items, ...record } = (value ?? {}) as JsonObject;
  if ((record.type ?? kind.type) !== kind.type || !Array.isArray(items)) {
    input.fail(
      'MALFORMED',
      `expected a record of type "${kind.type}" with "${kind.listKey}", not ${quote(input.line)}`,
    );
  }
  if (!started) mapping.start(record);
  for (const item of items) mapping.item(item);
  mapping.end(record);
}
