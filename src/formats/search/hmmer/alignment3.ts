import type { Reading } from '../../reader.js';
import { attachRows, type Domain, type DomainRows } from './domain.js';
import { type Input, unexpected } from './header.js';

const TITLE = /^ {2}(?:== domain \d+ +)?score: /;
/** A line of annotation has its tag last, where a row has a position. */
const TAGS = new Set([' CS', ' RF', ' MM', ' PP']);

/** Reads a domain's alignment and the blank lines after it. Annotation lines go to `extra` under their tags. */
export function* readAlignment3(input: Input, domain: Domain): Reading {
  if (!TITLE.test(input.line)) unexpected(input, "a domain's alignment");
  yield;
  const rows: DomainRows = { model: '', midline: '', sequence: '' };
  do {
    const annotations: string[] = [];
    for (; isAnnotation(input.line); yield) annotations.push(input.line);
    const model = rowOf(input);
    let indent = indentOf(input.line, model);
    yield;
    const midline = input.line;
    yield;
    const sequence = rowOf(input);
    indent = Math.max(indent, indentOf(input.line, sequence));
    for (yield; isAnnotation(input.line); yield) annotations.push(input.line);

    for (const line of annotations) {
      // Names are padded by bytes, so a line without one is the surest guide to the match line's first column.
      indent = line.length - 3 - model.length;
      const tag = line.slice(-2);
      domain.extra[tag] = `${domain.extra[tag] ?? ''}${line.slice(indent, -3)}`;
    }
    if (sequence.length !== model.length || indent < 0 || midline.length > indent + model.length)
      input.fail('MALFORMED', 'the lines of an alignment differ in length');
    rows.model += model;
    rows.midline += midline.slice(indent).padEnd(model.length);
    rows.sequence += sequence;
    while (input.line === '') yield;
  } while (input.line.startsWith('  ') && !TITLE.test(input.line));
  attachRows(input, domain, rows);
}

function isAnnotation(line: string): boolean {
  return TAGS.has(line.slice(-3));
}

/** The residues in a line of the form `name from RESIDUES to`. */
function rowOf(input: Input): string {
  return /^ +\S+ +(?:\d+|-) (\S+) (?:\d+|-)$/.exec(input.line)?.[1] ?? unexpected(input, 'a row of an alignment');
}

function indentOf(line: string, row: string): number {
  return line.lastIndexOf(' ') - row.length;
}
