// Checks an expression, and turns it into functions on columns. No part of it is ever run as code.

import { loadDependency } from '../../../formats/kit/dependency.js';
import { lacksAt, TextColumn, valueAt } from '../../../model/batch/columns.js';
import type { Rows } from '../../../model/batch/rows.js';
import { NameTable } from '../../name-table.js';
import { fieldNamed, literalAs, numberColumn, numberIn, type Operand } from './operands.js';
import { type Comparison, type Literal, mistake, type Part, parseExpression } from './syntax.js';
import * as truths from './truths.js';

const { FALSE, TRUE, UNKNOWN } = truths;

/** A pattern takes time in proportion to the text and to its own steps, so those of all patterns are limited. */
const MOST_PATTERN_STEPS = 2000;
const LONGEST_PATTERN = 1000;

type Test = (rows: Rows) => Uint8Array;

/** The names in each file that an expression has after `@`. */
export type Lists = Readonly<Record<string, readonly string[]>>;

/** An expression that has been checked. */
export class Condition {
  /** The fields that it reads. */
  readonly fields = new Map<string, Exclude<ReturnType<typeof fieldNamed>, string>>();
  /** The files that it names. */
  readonly files: string[];
  /** Its truth for each row. */
  readonly test: Test;
  readonly #expression: string;
  readonly #lists: Lists;
  #patternSteps = 0;

  /** Throws an `OptionError` for a mistake. A file that is not among the `lists` counts as empty. */
  constructor(expression: string, lists: Lists = {}) {
    const { tree, files } = parseExpression(expression);
    this.#expression = expression;
    this.#lists = lists;
    this.files = files;
    this.test = this.#test(tree);
  }

  #test(part: Part): Test {
    switch (part.type) {
      case 'and':
      case 'or': {
        const [left, right] = [this.#test(part.left), this.#test(part.right)];
        return (rows) => truths.join(left(rows), part.type, right(rows));
      }
      case 'not': {
        const test = this.#test(part.operand);
        return (rows) => truths.negate(test(rows));
      }
      case 'null': {
        const operand = this.#operand(part.operand);
        return (rows) => {
          const column = operand.column(rows);
          return truths.truthsOf(rows.length, (row) => (lacksAt(column, row) ? TRUE : FALSE));
        };
      }
      case 'comparison':
        return this.#comparison(this.#operand(part.left), part, this.#operand(part.right));
      case 'contains':
        return containing(this.#operand(part.operand), part.pattern.text.toLowerCase());
      case 'matches':
        return this.#matching(this.#operand(part.operand), part.pattern);
      case 'in': {
        const operand = this.#operand(part.operand);
        if (operand.kind === 'number') for (const item of part.items) this.#checkNumber(item);
        return among(
          operand,
          part.items.map(({ text }) => text),
        );
      }
      case 'inFile':
        return among(
          this.#operand(part.operand),
          Object.hasOwn(this.#lists, part.path) ? (this.#lists[part.path] as string[]) : [],
        );
      default:
        this.#operand(part);
        return this.#fail(part, 'this is a value, where a condition is due. Compare it, as in evalue < 1e-5');
    }
  }

  #operand(part: Part): Operand {
    if (part.type === 'number' || part.type === 'text') return literalAs(part.type, part);
    if (part.type === 'field') {
      const field = fieldNamed(part.name);
      if (typeof field === 'string') return this.#fail(part, field);
      this.fields.set(field.name, field);
      return field;
    }
    if (part.type !== 'arithmetic') return this.#fail(part, 'this is a condition, where a value is due');
    const [left, right] = [part.left, part.right].map((side) => {
      const operand = this.#operand(side);
      const isNumber = operand.kind !== 'text' && !operand.separator;
      return isNumber ? operand : this.#fail(side, `${part.sign} needs one number on each side. A name goes in quotes`);
    }) as [Operand, Operand];
    return {
      kind: 'number',
      column: (rows) => truths.calculate(numberColumn(left, rows), part.sign, numberColumn(right, rows)),
    };
  }

  /** A literal takes the kind of the other side, so that `qseqid = 17` and `staxids = '9606'` mean what they say. */
  #comparison(a: Operand, part: Part & { type: 'comparison' }, b: Operand): Test {
    const known = [a, b].filter(({ kind }) => kind !== 'open');
    const [{ kind = 'open' } = {}, other] = known.some(({ literal }) => !literal)
      ? known.filter(({ literal }) => !literal)
      : known;
    if (other && other.kind !== kind && !other.literal) this.#fail(part, 'a text cannot be compared with a number');
    const [left, right] = [a, b].map((operand) => {
      if (!operand.literal || kind === 'open') return operand;
      if (kind === 'number') this.#checkNumber(operand.literal);
      else if (operand.literal.type === 'number' && part.sign !== '=' && part.sign !== '!=')
        this.#fail(part, 'a text is not less or greater than a number');
      return literalAs(kind, operand.literal);
    }) as [Operand, Operand];
    return comparing(left, part.sign, right, kind);
  }

  #matching(operand: Operand, pattern: Literal): Test {
    const { RE2JS } = loadDependency<typeof import('re2js')>('re2js');
    const tooLarge = 'the pattern is too large. Test for many names with in';
    if (pattern.text.length > LONGEST_PATTERN) this.#fail(pattern, tooLarge);
    let compiled: InstanceType<typeof RE2JS>;
    try {
      compiled = RE2JS.compile(pattern.text);
    } catch (error) {
      const reason = (error as Error).message.replace(/^error parsing regexp: /, '');
      return this.#fail(pattern, `the pattern has a mistake: ${reason}. For plain text, use contains`);
    }
    this.#patternSteps += compiled.programSize();
    if (this.#patternSteps > MOST_PATTERN_STEPS) this.#fail(pattern, tooLarge);
    const test = (value: truths.Single): number => (compiled.test(String(value)) ? TRUE : FALSE);
    return (rows) => truths.testCells(operand.column(rows), operand.separator, test);
  }

  #checkNumber(literal: Literal): void {
    if (Number.isNaN(numberIn(literal.text))) this.#fail(literal, 'a number is due, since the field holds numbers');
  }

  #fail({ at }: Part, reason: string): never {
    throw mistake(this.#expression, at, reason);
  }
}

function comparing(left: Operand, sign: Comparison, right: Operand, kind: Operand['kind']): Test {
  const test = (a: truths.Single, b: truths.Single): number =>
    kind === 'number' || (kind === 'open' && typeof a === 'number')
      ? truths.compared(numberIn(a), sign, numberIn(b))
      : truths.compared(String(a), sign, String(b));
  return (rows) => {
    const [a, b] = [left.column(rows), right.column(rows)];
    if (a instanceof Float64Array && b instanceof Float64Array) return truths.compareNumbers(a, sign, b);
    const isPlain = kind === 'text' && !left.separator && !right.separator && (sign === '=' || sign === '!=');
    if (isPlain && a instanceof TextColumn && b instanceof TextColumn) return truths.compareBytes(a, sign, b);
    return truths.truthsOf(rows.length, (row) =>
      truths.ofAny(valueAt(a, row), left.separator, (one) =>
        truths.ofAny(valueAt(b, row), right.separator, (other) => test(one, other)),
      ),
    );
  };
}

function containing(operand: Operand, wanted: string): Test {
  const ascii = /^[ -~]*$/.test(wanted) && !operand.separator ? Buffer.from(wanted) : undefined;
  const test = (value: truths.Single): number => (String(value).toLowerCase().includes(wanted) ? TRUE : FALSE);
  return (rows) => {
    const column = operand.column(rows);
    return ascii && column instanceof TextColumn
      ? truths.containBytes(column, ascii)
      : truths.testCells(column, operand.separator, test);
  };
}

function among(operand: Operand, items: readonly string[]): Test {
  const names = NameTable.of(operand.kind === 'number' ? [] : items);
  const numbers = new Set(operand.kind === 'text' ? [] : items.map(numberIn).filter((item) => !Number.isNaN(item)));
  const test = (value: truths.Single): number => {
    const isNumber = operand.kind === 'number' || typeof value === 'number';
    return (isNumber ? numbers.has(numberIn(value)) : names.findName(value) >= 0) ? TRUE : FALSE;
  };
  return (rows) => {
    const column = operand.column(rows);
    if (operand.kind === 'number' || operand.separator || !(column instanceof TextColumn))
      return truths.testCells(column, operand.separator, test);
    const found = names.findAll(column);
    return truths.truthsOf(rows.length, (row) =>
      lacksAt(column, row) ? UNKNOWN : (found[row] as number) < 0 ? FALSE : TRUE,
    );
  };
}

/** The names of the fields that an expression reads. */
export function fieldsIn(expression: string | undefined): string[] {
  return expression === undefined ? [] : parseExpression(expression).fields;
}
