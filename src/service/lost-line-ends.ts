import type { IncomingHttpHeaders } from 'node:http';
import { type Problem, problem } from './problem.js';

const ADVICE =
  'the body has no line ends. curl -d removes them: send the file with -T FILE, --data-binary @FILE or -F file=@FILE';

/** Line ends mean nothing in these. */
const FREE_LAYOUT = ['blast-xml', 'blast-json'];
/** One row of these is a whole file, and rows that have run together are an error. */
const SELF_CHECKING_ROWS = ['blast-tab', 'ndjson'];
/** Not a comment, and with more than one column. */
const START_OF_ROW = /^(?!\s*#).*[\t,]/;
const HEAD_SIZE = 256;
const TAB = 9;
const SPACE = 32;

/**
 * Tells a body that `curl -d` has made into one line. Such a file often reads without an error, as one long comment
 * or title. The headers alone cannot tell, since `--data-binary` and Python's urllib send the same ones.
 */
export class LostLineEnds {
  /** The format that the body is read as, once that is known. */
  format = '';
  #isPossible: boolean;
  #head = Buffer.alloc(0);

  constructor(contentType: string, { 'user-agent': client = '' }: IncomingHttpHeaders) {
    // `curl -T` gives no content type. `curl -d` gives this one, or the user's.
    this.#isPossible =
      /^application\/x-www-form-urlencoded/i.test(contentType) || (contentType !== '' && client.startsWith('curl/'));
  }

  /** Whether the body so far looks robbed. */
  get isSuspected(): boolean {
    return this.#isPossible && this.#head.length > 0 && !FREE_LAYOUT.includes(this.format);
  }

  /** Looks at the next bytes of the body. */
  see(chunk: Buffer): void {
    if (!this.#isPossible) return;
    if (chunk.includes('\n') || chunk.includes('\r')) this.#isPossible = false;
    this.#head = Buffer.concat([this.#head, chunk.subarray(0, HEAD_SIZE - this.#head.length)]);
  }

  /** A failure to read the body, with the lost line ends as its cause if they are. */
  explain(failure: Problem): Problem {
    return this.isSuspected && failure.status === 422 ? problem(failure.code, ADVICE) : failure;
  }

  /** The problem of a body that was read to its end, if it has one. `isMended` says that damage was passed over. */
  problemOfRead(isMended: boolean): Problem | undefined {
    if (!this.isSuspected) return undefined;
    // A small compressed file can lack these two bytes by chance. Had it lost any, it would not have unpacked.
    const isCompressed = this.#head.some((byte) => byte < SPACE && byte !== TAB);
    const isOneRow = SELF_CHECKING_ROWS.includes(this.format) && START_OF_ROW.test(this.#head.toString());
    return (isCompressed || isOneRow) && !isMended ? undefined : problem('MALFORMED', ADVICE);
  }
}
