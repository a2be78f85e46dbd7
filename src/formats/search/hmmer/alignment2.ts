import type { Reading } from '../../reader.js';
import { attachRows, type Domain } from './domain.js';
import type { Input } from './input.js';
import { DomainRows } from './rows.js';

const INDENT = 19;
const ANNOTATION = /^ {16}(CS|RF)(?: |$)/;
const MODEL_ROW = /^ {19}(\S+)$/;
/** A last block that holds only the end marker has no residues. */
const SEQUENCE_ROW = /^ +\S+ +(?:\d+|-) +(?:(\S+) +)?(?:\d+|-)$/;
const START_MARKER = '*->';
const END_MARKER = '<-*';

/** Reads a domain's alignment. The markers around the model's row wrap with it, so blocks are joined first. */
export function* readAlignment2(input: Input, domain: Domain): Reading {
  const annotations = new Map<string, string>();
  let [model, midline, sequence, tail] = ['', '', '', ''];
  while (tail !== END_MARKER) {
    while (input.blank) yield;
    for (let tag = tagOf(input); tag; tag = tagOf(input)) {
      annotations.set(tag, (annotations.get(tag) ?? '').padEnd(model.length) + input.line.slice(INDENT));
      yield;
    }
    const row = MODEL_ROW.exec(input.line)?.[1] ?? input.unexpected("the model's row of an alignment");
    model += row;
    tail = (tail + row).slice(-END_MARKER.length);
    yield;
    if (input.line.length > INDENT + row.length) input.unexpected('a match line');
    midline += input.line.slice(INDENT).padEnd(row.length);
    yield;
    sequence += (SEQUENCE_ROW.exec(input.line) ?? input.unexpected("the sequence's row of an alignment"))[1] ?? '';
    yield;
  }
  if (!model.startsWith(START_MARKER)) input.fail('MALFORMED', `an alignment lacks its "${START_MARKER}"`);
  const inside = (row: string): string => row.padEnd(model.length).slice(START_MARKER.length, -END_MARKER.length);
  for (const [tag, row] of annotations) domain.extra[tag] = inside(row);
  const rows = new DomainRows();
  rows.add(inside(model), inside(midline), sequence);
  rows.countMarks(Buffer.from(inside(midline), 'latin1'));
  attachRows(input, domain, rows);
}

function tagOf(input: Input): string | undefined {
  return ANNOTATION.exec(input.line)?.[1];
}
