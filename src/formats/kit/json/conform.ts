import published from '../../../../schema/record.schema.json' with { type: 'json' };
import type { ReadContext } from '../../reader.js';
import { quote } from '../text.js';
import type { JsonObject } from './incremental.js';

/** The part of JSON Schema that the published schema uses. A general validator would take longer to load than most inputs to read. */
interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
}

type Reporting = Pick<ReadContext<never>, 'fail' | 'warn'>;

const DEFINITIONS = new Map(
  Object.entries(published.$defs).map(([name, schema]): [string, Schema] => [`#/$defs/${name}`, schema]),
);

/**
 * Checks a value against a definition of the published schema, and fails with the path of what is wrong. It removes
 * nulls, which jq writes for absent values, and with a warning the keys that the schema does not have.
 */
export function conform<T>(context: Reporting, value: unknown, definition: keyof typeof published.$defs): T {
  check(context, value, { $ref: `#/$defs/${definition}` }, [definition]);
  return value as T;
}

function check(context: Reporting, value: unknown, given: Schema, path: (string | number)[]): void {
  const schema = (given.$ref && DEFINITIONS.get(given.$ref)) || given;
  const wanted = expectation(value, schema);
  if (wanted) context.fail('MALFORMED', `${path.join('.')} must be ${wanted}, not ${show(value)}`);
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) checkChild(context, item, schema.items ?? {}, path, index);
  } else if (typeof value === 'object') checkObject(context, value as JsonObject, schema, path);
}

function checkChild(
  context: Reporting,
  value: unknown,
  schema: Schema,
  path: (string | number)[],
  key: string | number,
): void {
  path.push(key);
  check(context, value, schema, path);
  path.pop();
}

function checkObject(context: Reporting, object: JsonObject, schema: Schema, path: (string | number)[]): void {
  const { properties = {}, additionalProperties, required = [] } = schema;
  for (const key in object) {
    const own = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    if (object[key] !== null && typeof own === 'object') checkChild(context, object[key], own, path, key);
    else {
      if (object[key] !== null)
        context.warn(
          'UNKNOWN_KEY',
          `dropped the key ${quote(key)} of ${path.join('.')}. Keep your own values in "extra"`,
        );
      delete object[key];
    }
  }
  for (const key of required) if (!(key in object)) context.fail('MALFORMED', `${path.join('.')} has no "${key}"`);
}

/** What a value should have been, if it is not right. */
function expectation(value: unknown, { type, enum: choices, minimum, maximum }: Schema): string | undefined {
  if (choices && !choices.includes(value)) return choices.map((choice) => JSON.stringify(choice)).join(' or ');
  if (typeof type === 'string' ? !isOfType(value, type) : type && !type.some((one) => isOfType(value, one))) {
    return `of type ${[type].flat().join(' or ')}`;
  }
  if (minimum !== undefined && (value as number) < minimum) return `at least ${minimum}`;
  return maximum !== undefined && (value as number) > maximum ? `at most ${maximum}` : undefined;
}

function isOfType(value: unknown, type: string): boolean {
  if (type === 'integer') return Number.isSafeInteger(value);
  if (type === 'number') return Number.isFinite(value);
  return type === (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);
}

function show(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  return typeof value !== 'object' || value === null ? String(value) : Array.isArray(value) ? 'an array' : 'an object';
}
