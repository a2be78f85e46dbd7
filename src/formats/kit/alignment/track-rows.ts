// Annotations of the columns that programs write as if they were rows.

import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';

/** HH-suite's secondary structure, its confidence, the solvent accessibility, and the residues that they are about. */
const HHSUITE = 'ss_(?:dssp|pred|conf)|sa_dssp|aa_(?:dssp|pred)';
/** The predictions of JPred, which Jalview shows under the alignment. */
const JPRED = 'jnetpred|JNET(?:CONF|SOL\\d+|HMM|PSSM|JURY|PROP[CEH])|Lupas_\\d+';
const TRACK_NAME = new RegExp(`^(?:${HHSUITE}|${JPRED})$`);
const HHSUITE_TAG = new RegExp(`^(?:${HHSUITE})$`);
/** Jalview puts this before the name of any annotation. */
const JALVIEW_MARK = '#_';

/** The tag of the annotation that a row of this name is, if it is one. */
export function trackTagOf(name: string): string | undefined {
  if (name.startsWith(JALVIEW_MARK)) return name.slice(JALVIEW_MARK.length) || name;
  return TRACK_NAME.test(name) ? name : undefined;
}

/** Whether HH-suite knows a row of this name for an annotation. */
export function isHhsuiteTag(tag: string): boolean {
  return HHSUITE_TAG.test(tag);
}

/** Keeps such a row as an annotation of the columns, and its description as a note with the same tag. */
export function addTrack(header: AlignmentHeader, tag: string, { sequence, description }: SequenceRecord): void {
  header.columnAnnotations = [...(header.columnAnnotations ?? []), { tag, value: sequence }];
  if (description) header.annotations = [...(header.annotations ?? []), { tag, value: description }];
}
