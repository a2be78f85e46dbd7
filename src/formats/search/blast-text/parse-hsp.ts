import { ParseError } from '../../../model/errors.js';
import { Hsp } from '../../../model/search/hsp.js';
import { blastSides } from '../../../model/search/programs.js';
import { Lines } from '../../kit/scan/lines.js';
import type { Reporting } from './dialects.js';
import { HspReader } from './hsp.js';
import { failUnexpected } from './prose.js';
import { programOf, sidesOf } from './sides.js';

/** What the text of an HSP does not tell. */
export interface ParseHspOptions {
  /** Such as `blastx`. Without it, the HSP's strands, frames and positions tell the program. */
  program?: string;
  queryName?: string;
  hitName?: string;
  /** The HSP's place in its hit, from 1. */
  rank?: number;
}

function reportingOn(lines: Lines): Reporting {
  const fail: Reporting['fail'] = (code, reason, line = lines.number) => {
    throw new ParseError(code, reason, { format: 'blast-text', line });
  };
  // There is nobody to warn, and an HSP on its own has no report that would be worth saving.
  return { fail, warn: (_code, message, line) => fail('MALFORMED', message, line) };
}

/** Makes an `Hsp` from its text in a pairwise report, from `Score =` to the last row, or throws a `ParseError`. */
export function parseHsp(text: string, { program, ...names }: ParseHspOptions = {}): Hsp {
  const lines = new Lines();
  const context = reportingOn(lines);
  const reader = new HspReader(lines, context);
  lines.load(Buffer.from(`${text.replace(/\r\n?/g, '\n')}\n`, 'latin1'));
  while (lines.advance() && lines.blank);
  if (!reader.begin()) context.fail('MALFORMED', 'the text does not begin with the score of an HSP');
  while (lines.advance()) if (!reader.take()) failUnexpected(lines, context, 'in the HSP');

  const algorithm = program?.toUpperCase().replace('-', '');
  const init = reader.finish({ kinds: blastSides(algorithm), queryLength: undefined, hitLength: undefined });
  return new Hsp(init, { ...names, algorithm: algorithm ?? programOf(sidesOf(init)) });
}
