import { OptionError } from '../model/errors.js';
import { a2m } from './alignment/a2m/index.js';
import { a3m } from './alignment/a3m/index.js';
import { bl2seq } from './alignment/bl2seq/index.js';
import { clustalw } from './alignment/clustalw/index.js';
import { emboss } from './alignment/emboss/index.js';
import { fasta } from './alignment/fasta/index.js';
import { alignmentHtml } from './alignment/html/index.js';
import { maf } from './alignment/maf/index.js';
import { mase } from './alignment/mase/index.js';
import { mega } from './alignment/mega/index.js';
import { meme } from './alignment/meme/index.js';
import { msf } from './alignment/msf/index.js';
import { alignmentNdjson } from './alignment/ndjson/index.js';
import { nexus } from './alignment/nexus/index.js';
import { pfam } from './alignment/pfam/index.js';
import { phylip } from './alignment/phylip/index.js';
import { prodom } from './alignment/prodom/index.js';
import { psi } from './alignment/psi/index.js';
import { selex } from './alignment/selex/index.js';
import { stockholm } from './alignment/stockholm/index.js';
import type { Format } from './format.js';
import { axt } from './search/axt/index.js';
import { bed } from './search/bed/index.js';
import { blastJson } from './search/blast-json/index.js';
import { blastTab } from './search/blast-tab/index.js';
import { blastText } from './search/blast-text/index.js';
import { blastXml } from './search/blast-xml/index.js';
import { csv } from './search/csv/index.js';
import { exonerate } from './search/exonerate/index.js';
import { fastaSearch } from './search/fasta-search/index.js';
import { gff3 } from './search/gff3/index.js';
import { hmmer } from './search/hmmer/index.js';
import { hmmerTab } from './search/hmmer-tab/index.js';
import { searchHtml } from './search/html/index.js';
import { megablast } from './search/megablast/index.js';
import { searchNdjson } from './search/ndjson/index.js';
import { paf } from './search/paf/index.js';
import { parquet } from './search/parquet/index.js';
import { psl } from './search/psl/index.js';
import { sim4 } from './search/sim4/index.js';
import { tsv } from './search/tsv/index.js';
import { waba } from './search/waba/index.js';
import { wise } from './search/wise/index.js';

/** Where content leaves a choice and the suffix does not settle it, the earlier format wins. */
const formats: Format[] = [
  searchNdjson,
  blastXml,
  blastJson,
  blastText,
  hmmer,
  hmmerTab,
  fastaSearch,
  megablast,
  psl,
  axt,
  waba,
  sim4,
  exonerate,
  wise,
  tsv,
  csv,
  blastTab,
  gff3,
  bed,
  paf,
  parquet,
  searchHtml,
  alignmentNdjson,
  stockholm,
  clustalw,
  maf,
  nexus,
  mega,
  msf,
  emboss,
  meme,
  mase,
  prodom,
  phylip,
  fasta,
  a2m,
  a3m,
  pfam,
  selex,
  psi,
  bl2seq,
  alignmentHtml,
];

const builtIn = new Set(formats);

/** All known formats, those added with `registerFormat` first. */
export function listFormats(): readonly Format[] {
  return [...formats];
}

/** Adds a format of your own. From then on it is detected, and can be named wherever a format can. */
export function registerFormat(format: Format): void {
  for (const name of namesOf(format)) {
    if (formats.some((other) => other.kind === format.kind && namesOf(other).includes(name))) {
      throw new OptionError(`the ${format.kind} format ${name} is already registered`);
    }
  }
  formats.unshift(format);
}

/** Whether a format is in every thread's registry. */
export function isBuiltIn(format: Format): boolean {
  return builtIn.has(format);
}

/** A format's name and aliases. */
export function namesOf(format: Format): string[] {
  return [format.name, ...(format.aliases ?? [])].map((name) => name.toLowerCase());
}
