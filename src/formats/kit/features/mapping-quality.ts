import type { Feature } from './feature.js';

/** What SAM and PAF have for a mapping quality that is not known. */
const UNKNOWN_QUALITY = 255;

/** The mapping quality that a feature had in the SAM or PAF that it came from. */
export function mappingQuality({ hsps: [{ extra }] }: Feature): number {
  const quality = extra?.mapq;
  const isValid = typeof quality === 'number' && Number.isInteger(quality) && quality >= 0;
  return isValid ? Math.min(quality, UNKNOWN_QUALITY) : UNKNOWN_QUALITY;
}
