const ASK_BLAST = 'Write a report from it with blast_formatter -archive FILE -outfmt 5';

/** Files that people mistake for a report or an alignment, by how they begin as one character per byte. */
const NEAR_MISSES: [pattern: RegExp, what: string, advice: string][] = [
  [/^PK[^\n -~]{2}/, 'a ZIP archive inside another, or a piece of a split one', 'Unpack it first'],
  [/^\xd0\xcf.\xe0/s, 'an Excel workbook or another Office file', 'Save the sheet as CSV'],
  [/^.{257}ustar/s, 'a tar archive', 'Unpack it: tar -xOf FILE | alignstream …'],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', 'Unpack it first'],
  [/^[^\n -~]"M[^\n -~]/, 'LZ4 data', 'Use a pipe: lz4 -dc FILE | alignstream …'],
  [/^(?:ARROW1|\xff{4}[^\xff]{2}\0\0)/, 'an Arrow table', 'To read a table back, write it as Parquet'],
  [/^BAM[^\n -~]/, 'BAM', 'Use a pipe: samtools view -h FILE | alignstream …'],
  [/^CRAM[^\n -~]/, 'CRAM', 'Use a pipe: samtools view -h FILE | alignstream …'],
  [/^@[^\n]*\n[A-Za-z]+\n\+/, 'FASTQ', 'It holds reads, not alignments'],
  [/^%PDF-/, 'a PDF document', 'Save the report as text'],
  [/^\{\\rtf/, 'rich text (RTF)', 'Save it as plain text'],
  [/^Blast4-archive ::=/, 'a BLAST archive in ASN.1 (-outfmt 11)', ASK_BLAST],
  [/^[A-Z][\w-]* ::= /, 'ASN.1 text (BLAST -outfmt 8)', 'Ask BLAST for -outfmt 0, 5, 6 or 7'],
  [/^\{\s*"Seq_annot"/, 'Seq-align JSON (BLAST -outfmt 12)', 'Ask BLAST for -outfmt 15'],
  [/^[01]\x80[\xa0-\xa4]\x80/, 'binary ASN.1 (BLAST -outfmt 9)', 'Ask BLAST for -outfmt 0, 5, 6 or 7'],
  [/^k\xe3>mGS/, 'a DIAMOND archive (DAA)', 'Write a table from it with diamond view -a FILE'],
  [
    /^<[^\0]*QBlastInfoBegin\s+Status=(?:WAITING|FAILED|UNKNOWN)/,
    "NCBI's answer for a search that is still running, has failed or has expired",
    'Fetch the report once its status is READY',
  ],
  [
    /^(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)/i,
    'HTML',
    'Ask for plain text: run BLAST without -html, or download Text or XML',
  ],
  [/^HMMER(?:3\/|2\.0 +\[)/, 'a profile HMM', 'Search with it first, and give the report'],
  [/^##gff-version/, 'GFF', 'It is written but not read'],
  [/^##fileformat=VCF/, 'VCF', 'It holds variants, not alignments'],
  [/^LOCUS {2,}\S/, 'a GenBank record', 'It holds a sequence, not an alignment'],
];

/** Says what a file is and what to do about it, if it is one that we know and cannot read. */
export function describeNearMiss(start: string): string | undefined {
  const found = NEAR_MISSES.find(([pattern]) => pattern.test(start));
  return found && `the input is ${found[1]}, which alignstream does not read. ${found[2]}`;
}
