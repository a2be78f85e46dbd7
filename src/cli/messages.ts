import { loadDependency } from '../formats/kit/dependency.js';
import { printable } from '../formats/kit/text.js';
import { locate, ParseError, type Warning } from '../model/errors.js';
import { redirectedSink } from '../streams/output/descriptor.js';

type Level = 'warn' | 'error';

/** Writes to standard error, as text or as pino's JSON lines. A kind of warning is shown once, and then counted. */
export class Messages {
  quiet = false;
  json = false;
  /** Called before anything is written, to take a progress bar off the line. */
  beforeWrite = (): void => {};
  readonly #repeats = new Map<string, number>();
  #logger: import('pino').Logger | undefined;

  warning({ message, ...fields }: Warning): void {
    if (this.quiet) return;
    // Each input's count of damaged records is news, and so is each loss.
    const repeats =
      fields.code === 'DAMAGE_COUNT' || fields.code === 'DATA_LOST' ? undefined : this.#repeats.get(fields.code);
    this.#repeats.set(fields.code, repeats === undefined ? 0 : repeats + 1);
    if (repeats === undefined) this.#write('warn', locate(message, fields), fields);
  }

  /** Tells how many warnings were not shown. */
  countRepeats(): void {
    for (const [code, count] of this.#repeats) {
      if (count > 0) this.#write('warn', `${count} more like the one above (${code})`, { code, count });
    }
    this.#repeats.clear();
  }

  error(error: unknown): void {
    const { code } = error as { code?: unknown };
    const { source, format, line } = error instanceof ParseError ? error : ({} as Partial<ParseError>);
    this.#write('error', describe(error), { code, source, format, line });
  }

  #write(level: Level, message: string, fields: object): void {
    this.beforeWrite();
    if (!this.json) {
      process.stderr.write(`alignstream: ${level === 'warn' ? 'warning' : 'error'}: ${printable(message)}\n`);
      return;
    }
    const pino = loadDependency<typeof import('pino')>('pino');
    this.#logger ??= pino({ base: undefined }, pino.destination({ dest: 2, sync: true }));
    this.#logger[level](fields, message);
  }
}

/** The one way to standard error. */
export const messages = new Messages();

/** Writes a short text, such as help, to standard output. A file that takes only a part of it is an error. */
export function printWhole(text: string): void {
  const sink = redirectedSink(process.stdout);
  if (sink) sink([Buffer.from(text)]);
  else process.stdout.write(text);
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // Node words these as "ENOENT: no such file or directory, open 'name'".
  const cause = 'syscall' in error ? /^E[A-Z]+: ([^,]+),/.exec(error.message)?.[1] : undefined;
  if (!cause) return error.message;
  return 'path' in error ? `${error.path}: ${cause}` : cause;
}
