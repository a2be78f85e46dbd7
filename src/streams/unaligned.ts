import { ConversionError } from '../model/errors.js';
import type { Notice } from '../model/notices.js';

/** The warnings that hits were left out for having no HSP. */
const LEFT_OUT = /^(?:HITS?_WITHOUT_HSPS|HITS?_LEFT_OUT|UNALIGNED_HITS_DROPPED)$/;

/**
 * Follows the notices of a run. To leave out the hits that have no HSP is worth a warning, but where the input has no
 * other hits, the empty answer would pass for a search that found nothing.
 */
export function refusingEmptyAnswers(): (notice: Notice) => void {
  let hasHsps = false;
  let leftOut: string | undefined;
  return (notice) => {
    if (notice.type === 'aligned') hasHsps = true;
    else if (notice.type === 'once' && LEFT_OUT.test(notice.warning.code)) leftOut ??= notice.warning.code;
    else if (notice.type === 'end' && leftOut && !hasHsps) {
      const [what, advice] =
        leftOut === 'UNALIGNED_HITS_DROPPED'
          ? ['filter', '--max-evalue and --min-bits need none']
          : ['output', '--to tsv --level hit lists the hits'];
      const fault = `the input only lists its hits, without the alignments that this ${what} needs`;
      throw new ConversionError('MISSING_VALUE', `${fault}. ${advice}. In HMMER, ask for --domtblout`);
    }
  };
}
