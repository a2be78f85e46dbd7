const NOT_IN_SEQID = /[^a-zA-Z0-9.:^*$@!+_?|-]/gu;
const NOT_IN_COLUMN = /[\p{Cc}%]/gu;
const NOT_IN_ATTRIBUTE = /[\p{Cc}%;=&,]/gu;

/** Text for the first column, which allows few characters. */
export function escapeSeqid(text: string): string {
  return text.replace(NOT_IN_SEQID, percentEncode);
}

/** Text for the source column. */
export function escapeColumn(text: string): string {
  return text.replace(NOT_IN_COLUMN, percentEncode);
}

/** Text for the value of an attribute. */
export function escapeAttribute(text: string): string {
  return text.replace(NOT_IN_ATTRIBUTE, percentEncode);
}

/** A name for the `Target` attribute, whose values are parted by spaces. */
export function escapeTarget(text: string): string {
  return escapeAttribute(text).replaceAll(' ', '%20');
}

function percentEncode(character: string): string {
  return Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
}
