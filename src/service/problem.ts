import { ConversionError, OptionError, ParseError } from '../model/errors.js';

/** Why a request failed. It is plain data, so that a thread can hand it back. */
export interface Problem {
  status: number;
  code: string;
  /** What is wrong and the way out. It can quote the data, so it is for the client and never for the log. */
  cause: string;
  line?: number;
  format?: string;
  /** Where a fault of ours came from, for the log. It leaves the error's message out. */
  origin?: string;
}

/** Ends a request with a problem. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.code);
    this.problem = problem;
  }
}

/** The problem that an error stands for. */
export function problemOf(error: unknown): Problem {
  if (error instanceof Refusal) return error.problem;
  if (error instanceof OptionError) return { status: 400, code: error.code, cause: error.message };
  if (error instanceof ConversionError) return { status: 422, code: error.code, cause: error.message };
  if (error instanceof ParseError) {
    const { code, reason, line, format } = error;
    return { status: code === 'LIMIT_EXCEEDED' ? 413 : 422, code, cause: reason, line, format };
  }
  const { code, name, stack = '' } = Object(error) as NodeJS.ErrnoException;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') {
    const cause = 'a record does not fit in the memory of one job (--max-job-memory)';
    return { status: 413, code: 'LIMIT_EXCEEDED', cause };
  }
  if (code === 'ENOSPC' || code === 'EDQUOT') {
    return { status: 507, code: 'DISK_FULL', cause: "the server's disk has no room for the reply (--spool-dir)" };
  }
  const origin = [code ?? name, ...(stack.match(/^ {4}at .*:\d+:\d+\)?$/gm) ?? [])].join('\n');
  return { status: 500, code: 'INTERNAL', cause: 'the server failed. Its log has more under the request id', origin };
}
