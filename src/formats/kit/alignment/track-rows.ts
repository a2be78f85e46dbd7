// Annotations of the columns that programs write as if they were rows.

import type { AlignmentHeader, SequenceRecord } from '../../../model/alignment/records.js';

/** HH-suite's secondary structure, its confidence, the solvent accessibility, and the residues that they are about. */
const HHSUITE = 'ss_(?:dssp|pred|conf)|sa_dssp|aa_(?:dssp|pred)';
/** The predictions of JPred, which Jalview shows under the alignment. */
const JPRED = 'jnetpred|JNET(?:CONF|SOL\\d+|HMM|PSSM|JURY|PROP[CEH])|Lupas_\\d+';
/** What scripts make rows of when they turn Stockholm into another format. */
const STOCKHOLM = '(?:SS|SA|PP|seq)_cons';
const TRACK_NAME = new RegExp(`^(?:${HHSUITE}|${JPRED}|${STOCKHOLM})$`);
const HHSUITE_TAG = new RegExp(`^(?:${HHSUITE})$`);
/** Jalview and Stockholm put these before the name of any annotation. */
const MARK = /^(?:#_|#=GC_)/;

/** The tag of the annotation that a row of this name is, if it is one. */
export function trackTagOf(name: string): string | undefined {
  if (MARK.test(name)) return name.replace(MARK, '') || name;
  return TRACK_NAME.test(name) ? name : undefined;
}

/** A title in which Stockholm's mark and the tag after it are one word. */
export function withJoinedMark(title: string): string {
  return title.replace(/^#=GC\s+/, '#=GC_');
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
