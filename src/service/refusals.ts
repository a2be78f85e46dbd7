// The problems of requests themselves, as against those of the files in them.
import { type Problem, problem } from './problem.js';
import type { ServiceLimits } from './settings.js';

/** The body's stream failed, which a hook of the host application can cause. */
export const BODY_BROKEN: Problem = problem('BODY_BROKEN', 'the body could not be read');

/** The request came on an open connection after the server was told to stop. */
export const SHUTTING_DOWN: Problem = problem('SHUTTING_DOWN', 'the server is stopping. Try again');

/** The body is, or says that it will be, over its limit. */
export function bodyTooLarge({ maxBodySize }: ServiceLimits): Problem {
  const cause = `the body is over ${maxBodySize} bytes (--max-body-size). Compress it, or send it in parts`;
  return problem('BODY_TOO_LARGE', cause);
}

/** More of the reply waits for the client than the spool holds. */
export function replyTooLarge({ maxSpoolSize }: ServiceLimits): Problem {
  const cause = `the reply is over ${maxSpoolSize} bytes (--max-spool-size). Read it as it comes, or ask for gzip`;
  return problem('REPLY_TOO_LARGE', cause);
}

/** The client has stalled. */
export function idle({ idleTimeout }: ServiceLimits): Problem {
  return problem('IDLE_TIMEOUT', `nothing was sent or read for ${idleTimeout} s (--idle-timeout)`);
}

/** All jobs are taken. */
export function busy({ maxJobs }: ServiceLimits): Problem {
  return problem('BUSY', `the most jobs at once (--max-jobs ${maxJobs}) are running. Try again`);
}
