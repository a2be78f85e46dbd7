import type { ConvertOptions } from './types.js';

/** The stage that an option belongs to. */
export type OptionGroup = 'input' | 'filter' | 'edit' | 'layout' | 'output' | 'run';

/** One option of a conversion. The library's checks, the flags, the query parameters and the docs come from these. */
export interface OptionDefinition {
  name: keyof ConvertOptions;
  group: OptionGroup;
  /** A `list` is text with separators or an array. A `map` is an object by names, or the path of a file that has one. */
  type: 'boolean' | 'number' | 'integer' | 'string' | 'list' | 'map';
  /** Reads the lines of the file that stands for the value: a `map`'s path, or a `list`'s `@FILE`. */
  fromFile?(lines: AsyncIterable<string>, path: string): Promise<unknown>;
  /** Whether a `map` can hold a value. */
  holds?(value: unknown): boolean;
  description: string;
  /** What help calls the value. */
  value?: string;
  choices?: readonly string[];
  /** A word that may stand in place of a number. */
  word?: string;
  min?: number;
  max?: number;
  /** A boolean that is on by default, so that its flag begins with `--no-`. */
  negated?: boolean;
  /** It concerns this machine's files or resources, so a request to the service cannot set it. */
  local?: boolean;
}

/** What it takes to parse an option, also one that is not a conversion's. */
export type OptionShape = Omit<OptionDefinition, 'name' | 'group'> & { name: string };

/** The path of the file that an option's value names, if it names one. */
export function sideFileOf({ type, fromFile }: OptionShape, value: unknown): string | undefined {
  if (!fromFile || typeof value !== 'string') return undefined;
  if (type === 'map') return value;
  return value.startsWith('@') ? value.slice(1) : undefined;
}
