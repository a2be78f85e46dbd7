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
import { pir } from './alignment/pir/index.js';
import { prodom } from './alignment/prodom/index.js';
import { psi } from './alignment/psi/index.js';
import { selex } from './alignment/selex/index.js';
import { stockholm } from './alignment/stockholm/index.js';
import { xmfa } from './alignment/xmfa/index.js';
import type { AlignmentFormat } from './format.js';

/** Where content leaves a choice and the suffix does not settle it, the earlier format wins. */
export const ALIGNMENT_FORMATS: readonly AlignmentFormat[] = [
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
  pir,
  xmfa,
  fasta,
  a2m,
  a3m,
  pfam,
  selex,
  psi,
  bl2seq,
  alignmentHtml,
];
