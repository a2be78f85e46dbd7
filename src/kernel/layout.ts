// What the kernel and its callers agree on. Both AssemblyScript and TypeScript compile this file.

/** The most results, hits, HSPs or titles in one batch. */
export const CAPACITY = 1 << 14;
/** The most columns of a table. */
export const WIDEST_TABLE = 62;

// The regions of the memory. A page that is never touched takes no room, but near 60 MB in all, V8 starts by collecting garbage.

/** The `Tally` of the records that were read whole, and behind it that of the record being read. */
export const TALLY = 1 << 15;
/** Room for a few small values of the kernel's own. */
export const SCRATCH = TALLY + 256;
/** What a scanner is told of its input, as 32-bit integers. */
export const SETTINGS = SCRATCH + 256;
/** The double nearest to each power of ten, from `10 ** LEAST_POWER` up. */
export const POWERS = SETTINGS + 2048;
export const LEAST_POWER = -308;
export const GREATEST_POWER = 308;
/** Each negative power of ten times `SMALL_POWER_SCALE`, as the sum of two doubles. They are learned on first use. */
export const SMALL_POWERS = POWERS + 8192;
export const SMALL_POWER_SCALE = 200;
/** The most bits of the first. */
export const SMALL_POWER_BITS = 26;
/** For each byte, sixteen of it. */
export const SPLATS = SMALL_POWERS + 8192;
/** For each byte, the places of its bits, counted from 1, as eight 32-bit integers. */
export const BIT_PLACES = SPLATS + 4096;
/** Text that every record of an input repeats, such as the comments of a table. */
export const FRAME = 1 << 16;
export const FRAME_SIZE = 1 << 16;

/** Where the cells end in the few rows of a table that are being marked. */
export const MARKS = FRAME + FRAME_SIZE;
export const MARKS_SIZE = 1 << 16;
/** The forms of decimals that need no closer look. */
export const FORMS = MARKS + MARKS_SIZE;
/** The text of each number below 10,000, in four bytes. */
export const NUMERALS = FORMS + (1 << 14);
/** The markup that the parts of XML had last. */
export const STENCILS = NUMERALS + 40960;
export const STENCIL_SIZE = 100 << 7;
export const STENCIL_COUNT = 16;

/** Columns of eight bytes a row: a double, or the start and the end of a text. NaN and a start of -1 are no value. */
export const COLUMNS = STENCILS + STENCIL_COUNT * STENCIL_SIZE;
/** A little more than a power of two, or the columns of one row would push each other out of the processor's cache. */
export const COLUMN_SIZE = 8 * CAPACITY + 320;
export const COLUMN_COUNT = WIDEST_TABLE + 18;

/** Where each cell of a table starts, row by row, with one more entry for where the next row starts. */
export const CELLS = COLUMNS + COLUMN_COUNT * COLUMN_SIZE;
/** The input. */
export const WINDOW = CELLS + 256 * (CAPACITY + 16);
export const WINDOW_SIZE = 5 << 20;
/** Zeros after the input end every scan, and let the kernel read ahead without asking where the input ends. */
export const PADDING = 256;
/** Texts that the input does not have in one piece: decoded, or joined from several lines. */
export const TEXTS = WINDOW + WINDOW_SIZE + 4096;
/** The bytes that any more are folded into for their checksum. */
export const FOLDED_SIZE = 16 * 300;
export const OUTPUT = TEXTS + 2 * WINDOW_SIZE;
export const OUTPUT_SIZE = 1 << 18;
/** The callers' own columns, which the printer has to reach. */
export const ARENA = OUTPUT + OUTPUT_SIZE + 4096;
export const ARENA_SIZE = 14 << 20;
/** 0, 1, 2 and so on, as 32-bit integers. */
export const COUNTING = ARENA + ARENA_SIZE + 4096;
export const COUNTING_LENGTH = CAPACITY + 1024;
/** An entry for each name that a tag of PAF or SAM can have. */
export const TAGS = COUNTING + 4 * COUNTING_LENGTH;
export const TAG_ENTRY_SIZE = 64;
/** The references of SAM that were met, and a hash table of their addresses. */
export const REFERENCES = TAGS + (TAG_ENTRY_SIZE << 15);
export const REFERENCES_SIZE = 8 << 20;
export const REFERENCE_SLOTS = REFERENCES + REFERENCES_SIZE;
export const REFERENCE_SLOTS_SIZE = 2 << 20;
export const MEMORY_SIZE = REFERENCE_SLOTS + REFERENCE_SLOTS_SIZE;

// The entries of a `Tally`.
export const TALLY_RESULTS = 0;
export const TALLY_HITS = 1;
export const TALLY_HSPS = 2;
export const TALLY_LINES = 4;
export const TALLY_END = 6;
export const TALLY_RAN_OUT = 7;

// Columns of 32-bit integers, which every scanner fills.
/** The first hit of each result, and the first HSP of each hit. One more entry has their number. */
export const FIRST_HIT = 0;
export const FIRST_HSP = 1;

// The columns of a report. A name, a description and a raw id follow each other, in this order.
export const QUERY_NAME = 2;
export const QUERY_DESCRIPTION = 3;
export const QUERY_RAW_ID = 4;
export const QUERY_LENGTH = 5;
/** 1 where only the reference reader can tell the description: it is not ASCII, or may have further titles. */
export const QUERY_IS_RICH = 6;
/** The id and the title as XML states them. In a pairwise report, the title's lines. */
export const QUERY_ID = 7;
export const QUERY_TITLE = 8;
/** The lines after the hits in a pairwise report. */
export const FOOTER = 9;
/** Whether XML has statistics for a query, and in the next seven columns their values in the file's order. */
export const HAS_STATISTICS = 10;

export const HIT_NAME = 18;
export const HIT_DESCRIPTION = 19;
export const HIT_RAW_ID = 20;
export const HIT_ACCESSION = 21;
export const HIT_LENGTH = 22;
export const HIT_IS_RICH = 23;
/** In a pairwise report, the lines of a hit's title, or its title in the list if it has no alignment. */
export const HIT_TITLE = 24;
/** The values in the list of hits, for a hit without an alignment. */
export const LISTED_BITS = 25;
export const LISTED_SIGNIFICANCE = 26;
/** As `FIRST_HIT`, for the titles of a hit in XML. */
export const FIRST_TITLE = 27;

export const TITLE_ID = 28;
export const TITLE_TEXT = 29;
export const TITLE_ACCESSION = 30;
export const TITLE_TAXID = 31;
export const TITLE_SPECIES = 32;
export const TITLE_BITS = 33;
export const TITLE_SIGNIFICANCE = 34;

export const EVALUE = 35;
export const BITS = 36;
export const SCORE = 37;
export const SUMMED = 38;
export const LENGTH = 39;
export const IDENTICAL = 40;
export const CONSERVED = 41;
export const GAPS = 42;
export const GAP_OPENS = 43;
export const MIDLINE = 44;
/** The lines that hold the rows of an HSP in a pairwise report. */
export const PRINTED_ROWS = 45;
/** Each side has the columns below, counted from here. */
export const QUERY_SIDE = 46;
export const HIT_SIDE = 53;
export const SIDE_START = 0;
export const SIDE_END = 1;
/** The positions as a table has them: descending on the minus strand. */
export const SIDE_FIRST = 2;
export const SIDE_LAST = 3;
export const SIDE_STRAND = 4;
export const SIDE_FRAME = 5;
export const SIDE_ROW = 6;

/** For the numbers in XML that are only checked. */
export const UNUSED = 60;
/** For each query, the line of an end tag that DIAMOND has misplaced: `</Iteration_hits>`, `</Hit_hsps>` and `</Hit>`. */
export const MISPLACED = 61;
/** What follows from an HSP's counts. */
export const MISMATCHES = 66;
export const PERCENT_IDENTICAL = 67;

// What a side of a search is.
export const UNKNOWN_KIND = 0;
export const PROTEIN = 1;
export const NUCLEOTIDE = 2;
export const TRANSLATED = 3;

// The settings of every scanner.
export const SET_QUERY_KIND = 0;
export const SET_HIT_KIND = 1;
/** The input goes on inside a result, so only hits are read. */
export const SET_INSIDE_RESULT = 2;
/** The lengths of the parts of `FRAME`, which follow each other there. */
export const SET_FRAME_LENGTHS = 3;

// The settings for XML.
export const SET_XML_VERSION = 6;
export const SET_IS_DIAMOND = 7;
export const SET_WRAPS_ACCESSIONS = 8;
export const SET_TAKES_MISPLACED = 9;

// The settings for a table. One that names a column is -1 if the table lacks it.
export const SET_SEPARATOR = 6;
export const SET_WIDTH = 7;
export const SET_JOINS_HITS = 8;
export const SET_QUERY_KEY = 9;
export const SET_HIT_KEY = 10;
/** The one column that may have separators inside. */
export const SET_LOOSE_TITLE = 11;
export const SET_PIDENT = 12;
export const SET_FIDENT = 13;
export const SET_NIDENT = 14;
export const SET_MISMATCH = 15;
export const SET_LENGTH = 16;
export const SET_QSTART = 17;
export const SET_QEND = 18;
export const SET_SSTART = 19;
export const SET_SEND = 20;
/** Whether the query's name, and the hit's, have a title that would replace a placeholder. */
export const SET_QUERY_HAS_TITLE = 21;
export const SET_HIT_HAS_TITLE = 22;
/** From here, an entry for each column: its kind, whose value it is, and the traits that the scanner found in it. */
export const SET_CELL_KINDS = 32;
export const SET_CELL_OWNERS = SET_CELL_KINDS + 64;
export const CELL_TRAITS = SET_CELL_OWNERS + 64;

// The kinds of cells. The last five are decimals, which differ in the form that we print them in.
export const TEXT_CELL = 0;
export const COUNT_CELL = 1;
export const NUMBER_CELL = 2;
export const EVALUE_CELL = 3;
export const BITS_CELL = 4;
export const IDENTITY_CELL = 5;
export const PERCENT_CELL = 6;

// Whose value a cell is.
export const OF_HSP = 0;
export const OF_HIT = 1;
export const OF_QUERY = 2;

// What some cell of a column is like.
/** We would print its number in another way. */
export const IS_REPRINTED = 1;
/** It is empty, `N/A` or `*`. */
export const IS_NOT_KNOWN = 2;
export const IS_NOT_ASCII = 4;
/** Spaces follow its text, as they do the titles of many FASTA files. */
export const IS_PADDED = 8;
/** It is a name that BLAST made up, and a title has the true one. */
export const IS_PLACEHOLDER = 16;
/** It is a length that MMseqs2 may have counted in bases. */
export const MAY_COUNT_BASES = 32;
/** It is an identity with under three decimals, as DIAMOND writes them. With zeros added, it is as we would print it. */
export const LACKS_ZEROS = 64;
/** It is an e-value with an exponent, and so large that we would print it without one. */
export const HAS_NEEDLESS_EXPONENT = 128;

// The columns of a table, besides `FIRST_HIT`, `FIRST_HSP` and `QUERY_TITLE`.
/** The rows in the order of their hits, as 32-bit integers. */
export const ROW_ORDER = 2;
/** The line of each result, counted from 0, as 32-bit integers. */
export const RESULT_LINE = 3;
/** A byte for each row: 1 if it names another query, or another subject, than the row before. */
export const QUERY_CHANGES = 4;
export const HIT_CHANGES = 5;
/** Four columns for joining the rows of a hit. */
export const JOINING = 9;
/** A column for each of the table's. One of decimals is filled only by `convertRows`. One of texts has where they end without spaces. */
export const CELL_NUMBERS = 16;

// The cells of PAF and SAM that stand before the tags.
export const PAF_COLUMNS = 12;
export const SAM_COLUMNS = 11;

// The settings for PAF and SAM. `SET_QUERY_KIND` is that of DIAMOND's queries.
export const SET_IS_SAM = 6;
export const SET_IS_BLASTN = 7;
/** The references are the queries. */
export const SET_IS_SWAPPED = 8;
/** What the scanner found in some line. */
export const MAPPING_TRAITS = 9;
export const HAS_CIGARS = 1;
export const HAS_INTRONS = 2;

// The columns of PAF and SAM, besides `RESULT_LINE` and the names, lengths and numbers of a report.
/** What the first line of a result makes of its query. */
export const QUERY_KIND = 60;
/** The line of each HSP. */
export const MAPPING_LINE = 61;
export const MAPQ = 62;
export const SAM_FLAG = 63;
/** What `collectTag` fills, and the bits of what it returns. */
export const TAG_NUMBER = 64;
export const TAG_TEXT = 65;
export const HAS_NUMBERS = 1;
export const HAS_TEXTS = 2;

// The columns of an alignment, of 32-bit integers: how far into `TEXTS` each name ends, and the row that follows it.
export const ROW_NAME_ENDS = 0;
export const ROW_ENDS = 1;

// A step of the printer writes a prefix and then one value of a row. It is this many 32-bit integers.
export const STEP_LENGTH = 24;
export const STEP_STYLE = 0;
/** The address of a column, and which of its entries a row has: one of the four below. */
export const STEP_VALUES = 1;
export const STEP_ENTRY = 2;
/** The address of a byte for each row, with `EXACT` and `BORDER_FORM`. Where it is 0, all rows have `STEP_MODE`. */
export const STEP_MODES = 3;
export const STEP_MODE = 4;
export const STEP_PREFIX_LENGTH = 5;
/** That of the text for no value. It may be `LEAVE_OUT` or `GIVE_UP`. */
export const STEP_ABSENT_LENGTH = 6;
/** The two texts themselves. */
export const STEP_PREFIX = 8;
export const STEP_ABSENT = 16;
export const LONGEST_LITERAL = 32;
export const ENTRY_OF_ROW = 0;
export const ENTRY_OF_RESULT = 1;
export const ENTRY_OF_HIT = 2;
export const ENTRY_OF_HSP = 3;
/** Not even the prefix is written. */
export const LEAVE_OUT = -1;
/** The row is left to the caller. */
export const GIVE_UP = -2;

// The styles of a step. Those from `PLAIN_NUMBER` on take a column of numbers.
export const PREFIX_ONLY = 0;
export const RAW_TEXT = 1;
export const TAB_TEXT = 2;
export const CSV_TEXT = 3;
export const JSON_TEXT = 4;
/** As `RAW_TEXT`, but the number at its end is filled up to three decimals. */
export const FILLED_TEXT = 5;
export const PLAIN_NUMBER = 6;
export const EVALUE_NUMBER = 7;
export const BITS_NUMBER = 8;
export const IDENTITY_NUMBER = 9;
export const PERCENT_NUMBER = 10;
/** Only the prefix is written, in the rows that have a number. */
export const MARK = 11;

/** A number that BLAST's form would change gets its exact digits. */
export const EXACT = 1;
/** The input had `10.0`, `1.00` or `0.100` for the e-value, or `99` for the bit score. */
export const BORDER_FORM = 2;
