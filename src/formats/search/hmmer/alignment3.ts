import { attachRows, type Domain } from './domain.js';
import type { Input } from './input.js';
import { DomainRows } from './rows.js';

const TITLE = / {2}(?:== domain \d+ +)?score: /y;
/** The name and the first position, which is `-` in a row of gaps. */
const ROW_LABEL = / +[^ \n]+ +(?:\d+|-) /y;
const PROBABILITIES = / PP/y;
const FIRST_LETTER = 65;
const TAG_WIDTH = ' PP'.length;

/** Reads a domain's alignment and the blank lines after it. Annotation lines go to `extra` under their tags. */
export function readAlignment3(input: Input, domain: Domain): void {
  if (!input.test(TITLE)) input.unexpected("a domain's alignment");
  input.step();
  const rows = new DomainRows();
  do {
    readBlock(input, domain, rows);
    input.skipBlankLines();
  } while (input.indented && !input.done && !input.test(TITLE));
  if (rows.probabilities) domain.extra.PP = rows.probabilities;
  attachRows(input, domain, rows);
}

/** Lines are told by their place, since a match line can be blank or look like anything. */
function readBlock(input: Input, domain: Domain, rows: DomainRows): void {
  const above = isAnnotation(input) ? readAnnotations(input) : undefined;
  const model = rowOf(input);
  let indent = ROW_LABEL.lastIndex - input.start;
  input.step();
  const { text, start, end } = input;
  input.step();
  const sequence = rowOf(input);
  input.step();
  if (isAnnotation(input)) {
    // A change of encoding can have shifted the lines that have names, but not this one.
    indent = input.end - input.start - TAG_WIDTH - model.length;
    rows.probabilities += text.slice(input.start + indent, input.end - TAG_WIDTH);
    if (!input.test(PROBABILITIES, input.end - TAG_WIDTH)) input.unexpected('the posterior probabilities');
    input.step();
  }
  if (sequence.length !== model.length || indent < 0 || end - start > indent + model.length) failRagged(input);
  for (const line of above ?? []) {
    if (line.length !== indent + model.length + TAG_WIDTH) failRagged(input);
    const tag = line.slice(-2);
    domain.extra[tag] = `${domain.extra[tag] ?? ''}${line.slice(indent, -TAG_WIDTH)}`;
  }
  rows.add(model, text.slice(start + indent, end), sequence);
  rows.countMarks(input.bytes, start + indent, end);
}

/** The `CS`, `RF` and `MM` lines above a model's row. */
function readAnnotations(input: Input): string[] {
  const lines: string[] = [];
  for (; isAnnotation(input); input.step()) {
    if (!/ [A-Z]{2}$/.test(input.slice())) input.unexpected('a row of an alignment');
    lines.push(input.slice());
  }
  return lines;
}

function failRagged(input: Input): never {
  return input.fail('MALFORMED', 'the lines of an alignment differ in length');
}

/** A line of annotation ends in its tag, where a row ends in a position. */
function isAnnotation(input: Input): boolean {
  return input.indented && !input.blank && input.codeAt(input.end - 1) >= FIRST_LETTER;
}

/** The residues in a line of the form `name from RESIDUES to`. */
function rowOf(input: Input): string {
  const start = input.test(ROW_LABEL) ? ROW_LABEL.lastIndex : input.end;
  const end = input.text.indexOf(' ', start);
  if (end <= start || end >= input.end) input.unexpected('a row of an alignment');
  return input.text.slice(start, end);
}
