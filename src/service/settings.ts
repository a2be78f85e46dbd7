import { tmpdir } from 'node:os';
import { suggest } from '../formats/kit/suggest.js';
import { OptionError } from '../model/errors.js';
import { checkOptions } from '../streams/options/check.js';
import { flagOf } from '../streams/options/definitions.js';
import type { InputOptions } from '../streams/options/types.js';
import { originsOf } from './cors.js';

/** What one request, and all together, may use. */
export interface ServiceLimits {
  /** The most requests that convert at once. Each has a thread. */
  maxJobs: number;
  /** The most bytes of a body, as sent. */
  maxBodySize: number;
  /** The most bytes of a body once decompressed. */
  maxInputSize: number;
  /** The most bytes of one reply that wait on disk for the client. */
  maxSpoolSize: number;
  /** The heap of one job's thread, in bytes. */
  maxJobMemory: number;
  /** The seconds for which a job waits for a client that neither sends nor reads. */
  idleTimeout: number;
}

/** The library's limits on one line and one record. By default they follow from `maxJobMemory`. */
type RecordLimits = Pick<InputOptions, 'maxLineLength' | 'maxRecordSize'>;

/** The options of the service's plugin. */
export interface ServiceOptions extends Partial<ServiceLimits>, RecordLimits {
  /** With this, `/v1` and `/metrics` want the header `Authorization: Bearer TOKEN`. */
  token?: string;
  /** Where replies wait for their clients, and what a job cannot hold in memory. By default the system's temporary folder. */
  spoolDir?: string;
  /** The sites whose pages may call the service, such as `https://example.org`. By default none may. */
  cors?: string | readonly string[];
}

/** The options with their defaults filled in. */
export interface Settings extends ServiceLimits, RecordLimits {
  token: string | undefined;
  spoolDir: string;
  cors: string[];
}

/** The limits that hold unless others are given. */
export const DEFAULT_LIMITS: ServiceLimits = {
  maxJobs: 12,
  maxBodySize: 10e9,
  maxInputSize: 50e9,
  maxSpoolSize: 2e9,
  maxJobMemory: 512e6,
  idleTimeout: 60,
};

/** The library's options that the server sets for every job. */
export const INPUT_LIMITS = ['maxInputSize', 'maxLineLength', 'maxRecordSize'] as const;

/** Node's timers fire at once if they are set any further off than this. */
export const LONGEST_TIMEOUT = 2_000_000;
/** A thread needs this much to load the code and hold an ordinary record. */
const LEAST_JOB_MEMORY = 100e6;
/** Fastify hands a plugin these along with its own options. */
const FASTIFY_OPTIONS = ['prefix', 'logLevel', 'logSerializers'];
const KNOWN = [
  ...Object.keys(DEFAULT_LIMITS),
  'maxLineLength',
  'maxRecordSize',
  'token',
  'spoolDir',
  'cors',
  ...FASTIFY_OPTIONS,
];

/** Checks the options and fills in the defaults. A mistyped `token` must not leave the service open. */
export function settingsOf(options: ServiceOptions): Settings {
  const unknown = Object.keys(options).find((name) => !KNOWN.includes(name));
  if (unknown) throw new OptionError(`unknown option ${JSON.stringify(unknown)}.${suggest(unknown, KNOWN)}`);
  const { token, spoolDir = tmpdir(), maxLineLength, maxRecordSize } = options;
  checkOptions({ maxLineLength, maxRecordSize });
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw new OptionError('the token must be printable ASCII without spaces, and not empty');
  }
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof ServiceLimits)[]) {
    const value = options[name] ?? limits[name];
    const [fits, expected] = ruleOf(name, value);
    if (!fits) throw new OptionError(`${flagOf({ name })} must be ${expected}, not ${value}`);
    limits[name] = value;
  }
  return { ...limits, maxLineLength, maxRecordSize, token, spoolDir, cors: originsOf(options.cors ?? []) };
}

function ruleOf(name: keyof ServiceLimits, value: number): [fits: boolean, expected: string] {
  if (name === 'idleTimeout') return [value > 0 && value <= LONGEST_TIMEOUT, `above 0 and up to ${LONGEST_TIMEOUT}`];
  const least = name === 'maxJobMemory' ? LEAST_JOB_MEMORY : 1;
  return [Number.isSafeInteger(value) && value >= least, `a whole number from ${least} up`];
}
