import { ConversionError } from '../../../model/errors.js';
import type { Result } from '../../../model/search/result.js';
import { NOT_KNOWN, VERSION_FILLER, VERSION_NOT_KNOWN } from '../../kit/blast/report-header.js';
import { idAndDefinition, type Markup, needed } from './write-values.js';

const PROLOG = `<?xml version="1.0"?>
<!DOCTYPE BlastOutput PUBLIC "-//NCBI//NCBI BlastOutput/EN" "http://www.ncbi.nlm.nih.gov/dtd/NCBI_BlastOutput.dtd">
<BlastOutput>`;
const REQUIRED_PARAMETERS = ['expect', 'gapOpen', 'gapExtend'];

/** Writes the document up to its first search. Without any result, the header is blank. */
export function writeHeader(xml: Markup, first: Result | undefined): void {
  const algorithm = first && needed(first.algorithm, 'the program', first, 'For a table, name it with --program');
  const stated = first?.algorithmVersion ?? VERSION_NOT_KNOWN;
  const version = /\d\.\d{1,9}\.\d/.test(stated) ? stated : stated + VERSION_FILLER;
  const [id, definition] = first ? idAndDefinition(first.query) : ['', ''];
  xml.line(PROLOG);
  xml.value('  ', 'BlastOutput_program', algorithm?.toLowerCase() ?? '');
  xml.value('  ', 'BlastOutput_version', /^diamond /i.test(version) ? version : `${algorithm ?? 'BLAST'} ${version}`);
  xml.value('  ', 'BlastOutput_reference', '');
  xml.value('  ', 'BlastOutput_db', first?.database?.name ?? '');
  xml.value('  ', 'BlastOutput_query-ID', id);
  xml.value('  ', 'BlastOutput_query-def', definition);
  xml.value('  ', 'BlastOutput_query-len', first ? needed(first.query.length, "the query's length (qlen)", first) : 0);
  writeParameters(xml, first);
  xml.line('<BlastOutput_iterations>');
  if (first) warnOfUnknown(xml, first);
}

/** In the pairwise reports of DIAMOND and bl2seq, only an HSP shows the program. */
export function tellsNoProgram({ algorithm, hits }: Result): boolean {
  return algorithm === undefined && hits.length === 0;
}

/** A document has one header, so a later result must fit that of the first. */
export function checkAgainstHeader(xml: Markup, first: Result, result: Result): void {
  if (tellsNoProgram(result)) return;
  if (result.algorithm !== first.algorithm) {
    const programs = `${first.algorithm} and ${result.algorithm ?? 'an unknown program'}`;
    throw new ConversionError('UNWRITABLE', `blast-xml holds one program, not ${programs}. Convert each on its own`);
  }
  const differs = ([key, value]: [string, unknown]): boolean => (first.parameters[key] ?? value) !== value;
  const sameSource =
    result.algorithmVersion === first.algorithmVersion && result.database?.name === first.database?.name;
  if (!sameSource || Object.entries(result.parameters).some(differs)) {
    xml.warn('HEADERS_DIFFER', 'blast-xml holds one version, database and set of parameters: those of the first query');
  }
}

function writeParameters(xml: Markup, first: Result | undefined): void {
  const parameters = first?.parameters ?? {};
  const write = (name: string, value: string | number | undefined): void =>
    xml.value('      ', `Parameters_${name}`, value);
  const number = (key: string): number | undefined =>
    typeof parameters[key] === 'number' ? parameters[key] : undefined;
  // Biopython takes nothing but whole numbers here, and the text report of megablast has an extension of 2.5.
  const whole = (key: string): number | undefined => (Number.isInteger(number(key)) ? number(key) : undefined);
  // A threshold is what tells the rounds of a program that calls itself blastp from separate queries.
  const marksRounds = first?.rounds !== undefined && first.algorithm === 'BLASTP';
  xml.line('  <BlastOutput_param>\n    <Parameters>');
  write('matrix', parameters.matrix);
  write('expect', number('expect') ?? NOT_KNOWN);
  if (first?.rounds) write('include', first.inclusionThreshold ?? (marksRounds ? NOT_KNOWN : undefined));
  write('sc-match', whole('match'));
  write('sc-mismatch', whole('mismatch'));
  write('gap-open', whole('gapOpen') ?? NOT_KNOWN);
  write('gap-extend', whole('gapExtend') ?? NOT_KNOWN);
  write('filter', parameters.filter);
  write('pattern', parameters.pattern);
  write('entrez-query', parameters.entrezQuery);
  xml.line('    </Parameters>\n  </BlastOutput_param>');
}

/** The DTD requires these elements, and Biopython fails on empty ones. No text report or table has them all. */
function warnOfUnknown(xml: Markup, { parameters, algorithmVersion }: Result): void {
  const unknown = REQUIRED_PARAMETERS.filter((key) => typeof parameters[key] !== 'number');
  if (unknown.length > 0) {
    xml.warn(
      'PARAMETERS_NOT_KNOWN',
      `the first query comes without ${unknown.join(', ')}: blast-xml has ${NOT_KNOWN} there`,
    );
  }
  if (algorithmVersion === undefined) {
    xml.warn('VERSION_NOT_KNOWN', `the input has no version of its program: blast-xml has ${VERSION_NOT_KNOWN} there`);
  }
}
