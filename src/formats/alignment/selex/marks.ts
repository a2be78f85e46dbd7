/** The comment that begins our own files. */
export const BANNER = '# SELEX';

/** The marks of lines that annotate the columns, and the tags that Stockholm has for them. */
export const COLUMN_MARKS = new Map([
  ['#=RF', 'RF'],
  ['#=CS', 'SS_cons'],
  ['#=MM', 'MM'],
]);

/** The same for lines that annotate the row above them. */
export const RESIDUE_MARKS = new Map([
  ['#=SS', 'SS'],
  ['#=SA', 'SA'],
]);
