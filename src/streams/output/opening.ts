// What an output's format must be checked against once it is known.
import type { Format } from '../../formats/format.js';
import { formatsOfPath, formatsThat } from '../../formats/lookup.js';
import { OptionError, type Warning } from '../../model/errors.js';

/** Suffixes that promise what no format here is. */
const FOREIGN_SUFFIX =
  /\.(xls[xmb]?|ods|numbers|docx?|odt|rtf|pdf|png|svg|jpe?g|zip|tar|tgz|7z|bam|cram|vcf|gtf|bigbed|bb|daa|asn1?|gbk?|f(?:ast)?q|hmm|nwk|newick|sqlite3?|duckdb|h5|hdf5|rds|rdata|pkl|orc|avro|ya?ml|json)(?:\.gz)?$/i;
const SPREADSHEET = /^(?:xls|ods|numbers)/i;

/** Refuses to go on from earlier data in a format that is one document. */
export function checkAppendable({ name, writer }: Format): void {
  if (writer?.singleDocument) throw new OptionError(`${name} cannot be appended to. Convert all inputs in one call`);
}

/** Warns of a file whose name promises a format that is not written, and which gets the default one. */
export function suffixWarning(path: string, format: Format): Warning | undefined {
  if (formatsOfPath(path, formatsThat('write')).length > 0) return undefined;
  const [onlyRead] = formatsOfPath(path, formatsThat('read'));
  const suffix = FOREIGN_SUFFIX.exec(path)?.[1];
  // Any text may be called .txt or .out.
  const promised = suffix ?? (/\.(?:txt|out)(?:\.gz)?$/i.test(path) ? undefined : onlyRead?.name);
  if (promised === undefined) return undefined;
  const advice = SPREADSHEET.test(promised) ? 'For a spreadsheet, name it .csv' : 'Choose the format with --to';
  const message = `${path} is written as ${format.name}, since alignstream does not write ${promised}. ${advice}`;
  return { code: 'OTHER_SUFFIX', message, format: format.name };
}
