import { ConversionError, OptionError, ParseError } from '../model/errors.js';
import { PROBLEM_CODES, type ProblemCode } from './problem-codes.js';

/** Why a request failed. It is plain data, so that a thread can hand it back. */
export interface Problem {
  status: number;
  code: ProblemCode;
  /** What is wrong and the way out. It can quote the data, so it is for the client and never for the log. */
  cause: string;
  line?: number;
  format?: string;
  /** Where a fault of ours came from, for the log. It leaves the error's message out. */
  origin?: string;
}

/** A problem with the status that its code has. */
export function problem(code: ProblemCode, cause: string): Problem {
  return { status: PROBLEM_CODES[code][0], code, cause };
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
  if (error instanceof OptionError || error instanceof ConversionError) return problem(error.code, error.message);
  if (error instanceof ParseError)
    return {
      ...problem(error.code, [error.reason, error.advice].filter(Boolean).join('. ')),
      line: error.line,
      format: error.format,
    };
  const { code, name, stack = '' } = Object(error) as NodeJS.ErrnoException;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return problem('LIMIT_EXCEEDED', 'a record does not fit in the memory of one job (--max-job-memory)');
  }
  if (code === 'ENOSPC' || code === 'EDQUOT') {
    return problem('DISK_FULL', "the server's disk has no room for the reply or for grouping (--spool-dir)");
  }
  const origin = [code ?? name, ...(stack.match(/^ {4}at .*:\d+:\d+\)?$/gm) ?? [])].join('\n');
  return { ...problem('INTERNAL', 'the server failed. Its log has more under the request id'), origin };
}
