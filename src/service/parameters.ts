import { suggest } from '../formats/kit/suggest.js';
import { quote } from '../formats/kit/text.js';
import { formatsNamed } from '../formats/lookup.js';
import { OptionError } from '../model/errors.js';
import { parseExpression } from '../operations/search/where/syntax.js';
import { checkOptions, parseOption } from '../streams/options/check.js';
import type { OptionGroup, OptionShape } from '../streams/options/definition.js';
import { sideFileOf } from '../streams/options/definition.js';
import { OPTIONS } from '../streams/options/definitions.js';
import type { ConvertOptions } from '../streams/options/types.js';
import type { Operation } from './jobs/protocol.js';

/** What a request's query asks for. */
export interface Query {
  options: ConvertOptions;
  json: boolean;
  whole: boolean;
}

const SOURCE_NAME: OptionShape = {
  name: 'sourceName',
  type: 'string',
  description: "The file's name. It is never opened; its suffix decides between formats that look alike",
};

const WHOLE: OptionShape = {
  name: 'whole',
  type: 'boolean',
  description: 'Hold the reply until it is complete, so that every error is a problem document',
};

const JSON_FORM: OptionShape = {
  name: 'json',
  type: 'boolean',
  negated: true,
  description: 'Write tables for people, not one line of JSON',
};

/** The query parameters of each operation. */
export const PARAMETERS: Record<Operation, OptionShape[]> = {
  convert: [...optionsOf('output', 'input', 'filter', 'edit', 'layout'), SOURCE_NAME, WHOLE],
  stats: [JSON_FORM, ...optionsOf('input', 'filter', 'edit'), SOURCE_NAME, WHOLE],
  reciprocal: [...optionsOf('output', 'input', 'filter', 'edit', 'layout'), WHOLE],
};

function optionsOf(...groups: OptionGroup[]): OptionShape[] {
  return groups.flatMap((group) => OPTIONS.filter((option) => option.group === group && !option.local));
}

/**
 * Reads the query of a URL, whatever parser the host application has, and the fields of a form as more of it. Throws an
 * `OptionError` for any mistake.
 */
export function parseQuery(url: string, operation: Operation, fields: [string, string][] = []): Query {
  const values: Record<string, string | number | boolean> = {};
  for (const [name, text] of [...new URLSearchParams(/\?.*/s.exec(url)?.[0]), ...fields]) {
    const parameter = PARAMETERS[operation].find((candidate) => candidate.name === name);
    if (!parameter) throw unknownParameter(name, operation);
    if (Object.hasOwn(values, name)) throw new OptionError(`the parameter ${name} is given twice`);
    if (sideFileOf(parameter, text) !== undefined || (name === 'where' && parseExpression(text).files.length > 0))
      throw new OptionError(`${name}: a request cannot name a file with @. List the names, with commas`);
    // Python writes `True` and R `TRUE`.
    values[name] = parseOption(parameter, parameter.type === 'boolean' ? text.toLowerCase() : text);
  }
  const { whole = false, json = true, ...options } = values as ConvertOptions & Partial<Query>;
  checkOptions(operation === 'reciprocal' ? { ...options, best: options.top === undefined } : options);
  if (options.from !== undefined) formatsNamed(options.from, 'read');
  if (options.to !== undefined) formatsNamed(options.to, 'write');
  return { options, json, whole };
}

function unknownParameter(name: string, operation: Operation): OptionError {
  const option = OPTIONS.find((candidate) => candidate.name === name);
  if (option?.local)
    return new OptionError(`${name} concerns the server's files or resources: a request cannot set it`);
  if (option) return new OptionError(`${name} does not apply to ${operation}`);
  const known = PARAMETERS[operation].map((parameter) => parameter.name);
  return new OptionError(`unknown parameter ${quote(name)}.${suggest(name, known)}`);
}
