// The problems of requests themselves, as against those of the files in them.
import type { Problem } from './problem.js';
import type { ServiceLimits } from './settings.js';

/** The body's stream failed, which a hook of the host application can cause. */
export const BODY_BROKEN: Problem = { status: 400, code: 'BODY_BROKEN', cause: 'the body could not be read' };

/** The body is, or says that it will be, over its limit. */
export function bodyTooLarge({ maxBodySize }: ServiceLimits): Problem {
  const cause = `the body is over ${maxBodySize} bytes (--max-body-size). Compress it, or send it in parts`;
  return { status: 413, code: 'BODY_TOO_LARGE', cause };
}

/** More of the reply waits for the client than the spool holds. */
export function replyTooLarge({ maxSpoolSize }: ServiceLimits): Problem {
  const cause = `the reply is over ${maxSpoolSize} bytes (--max-spool-size). Read it as it comes, or ask for gzip`;
  return { status: 413, code: 'REPLY_TOO_LARGE', cause };
}

/** The client has stalled. */
export function idle({ idleTimeout }: ServiceLimits): Problem {
  return { status: 408, code: 'IDLE_TIMEOUT', cause: `nothing was sent or read for ${idleTimeout} s (--idle-timeout)` };
}

/** All jobs are taken. */
export function busy({ maxJobs }: ServiceLimits): Problem {
  return { status: 503, code: 'BUSY', cause: `the most jobs at once (--max-jobs ${maxJobs}) are running. Try again` };
}
