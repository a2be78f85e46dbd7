import type { SearchFormat } from './format.js';
import { arrow } from './search/arrow/index.js';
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
import { hhr } from './search/hhr/index.js';
import { hmmer } from './search/hmmer/index.js';
import { hmmerTab } from './search/hmmer-tab/index.js';
import { searchHtml } from './search/html/index.js';
import { infernal } from './search/infernal/index.js';
import { infernalTab } from './search/infernal-tab/index.js';
import { megablast } from './search/megablast/index.js';
import { searchNdjson } from './search/ndjson/index.js';
import { paf } from './search/paf/index.js';
import { parquet } from './search/parquet/index.js';
import { psl } from './search/psl/index.js';
import { sam } from './search/sam/index.js';
import { sim4 } from './search/sim4/index.js';
import { tsv } from './search/tsv/index.js';
import { waba } from './search/waba/index.js';
import { wise } from './search/wise/index.js';

/** Where content leaves a choice and the suffix does not settle it, the earlier format wins. */
export const SEARCH_FORMATS: readonly SearchFormat[] = [
  searchNdjson,
  blastXml,
  blastJson,
  blastText,
  hmmer,
  hmmerTab,
  infernal,
  infernalTab,
  hhr,
  paf,
  sam,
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
  parquet,
  arrow,
  searchHtml,
];
