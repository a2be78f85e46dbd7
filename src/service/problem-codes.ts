/** Every code that a problem document can have, with its status and meaning. The OpenAPI document lists these. */
export const PROBLEM_CODES = {
  BAD_REQUEST: [400, 'The request is not valid HTTP'],
  INVALID_OPTION: [400, 'A parameter is unknown, has a wrong value or does not fit the input'],
  INVALID_FORM: [400, 'The form is damaged, has too few or too many files, or has a field after a file'],
  BODY_BROKEN: [400, "The body's stream failed"],
  UNAUTHORIZED: [401, 'The token is missing or wrong'],
  ORIGIN_NOT_ALLOWED: [403, 'A page of another site made the request, and --cors does not name that site'],
  NOT_FOUND: [404, 'There is no such route'],
  METHOD_NOT_ALLOWED: [405, 'The route takes other methods, which Allow names'],
  IDLE_TIMEOUT: [408, 'The client neither sent nor read'],
  BODY_TOO_LARGE: [413, 'The body is over its limit'],
  LIMIT_EXCEEDED: [413, 'The decompressed input, a line or a record is over its limit'],
  REPLY_TOO_LARGE: [413, 'The reply that waits for the client is over its limit'],
  EXPECTATION_FAILED: [417, 'Expect asks for something other than 100-continue'],
  UNKNOWN_FORMAT: [422, 'The input is in no known format'],
  UNSUPPORTED: [422, 'The input is of a kind that cannot be read'],
  AMBIGUOUS: [422, 'The input has two readings, or needs a parameter to be understood'],
  MALFORMED: [422, 'The input breaks the rules of its format'],
  TRUNCATED: [422, 'The input ends too early'],
  STRICT: [422, 'There was a warning, and strict is set'],
  MISSING_VALUE: [422, 'The input lacks a value that is needed'],
  UNWRITABLE: [422, 'The output format cannot hold the input'],
  HEADERS_TOO_LARGE: [431, 'The address and the headers are too long'],
  INTERNAL: [500, 'The server has a fault. Its log has the place'],
  BUSY: [503, 'All jobs are taken. Retry-After says when to try again'],
  SHUTTING_DOWN: [503, 'The server is stopping'],
  DISK_FULL: [507, "The server's disk has no room for the reply"],
} as const;

/** The kind of a problem. */
export type ProblemCode = keyof typeof PROBLEM_CODES;
