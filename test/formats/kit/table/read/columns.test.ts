import { describe, expect, it } from 'vitest';
import { byKernel, byReference } from '../../../../support/kernel.js';
import { convertToText, parseErrorOf, recordsOf, warningsOf } from '../../../../support/library.js';
import { tabbed } from '../sample.js';

const ROW = 'q1 s1 83.193 119 17 1 2 120 2 117 3.36e-74 204';
const LABELS =
  '% identity, alignment length, mismatches, gap opens, q. start, q. end, s. start, s. end, evalue, bit score';
const codesOf = async (input, options) => (await warningsOf(input, options)).map(({ code }) => code);

/** Some fields of each row, on which the kernel and the reader must agree. */
async function cells(input, fields, options) {
  const job = { to: 'tsv', header: false, fields, ...options };
  const expected = await byReference(Buffer.from(input), job);
  expect(expected.error).toBeUndefined();
  expect((await byKernel(Buffer.from(input), job)).outcome).toEqual(expected);
  return expected.output.replaceAll('\t', '|').split('\n').slice(0, -1);
}

/** The kernel takes a row only between two others. */
const thrice = (row) => tabbed(...['a', 'b', 'c'].map((query) => row.replace(/^\S+/, query)));
const middle = async (...parameters) => (await cells(...parameters))[1];

describe('the standard columns followed by others', () => {
  it('are read, with a warning, and the others go by their number', async () => {
    const input = thrice(`${ROW} 120 kinase`);
    expect(await middle(input, 'sseqid bitscore column13 column14')).toBe('s1|204|120|kinase');
    expect(await warningsOf(input)).toMatchObject([{ message: expect.stringContaining('--input-fields') }]);
  });

  it("stay on the kernel's path", async () => {
    const rows = Array.from({ length: 50 }, (_, query) => `${ROW.replace('q1', `q${query}`)} 120 N/A -1`);
    expect((await byKernel(Buffer.from(tabbed(...rows)), { to: 'blast-tab' })).share).toBeGreaterThan(0.9);
  });

  it('may end in a cell that the first row leaves empty, or in a title with commas', async () => {
    expect(await cells(tabbed(`${ROW} 7 `, `${ROW} 8 x`), 'extra.column14')).toEqual(['', 'x']);
    const commas = ['a, b', 'c', 'd, e, f'].map((title) => `${ROW.replaceAll(' ', ',')},${title}\n`).join('');
    expect(await cells(commas, 'bitscore column13')).toEqual(['204|a', '204|c', '204|d']);
  });

  it('must be in every row', async () => {
    expect((await parseErrorOf(tabbed(`${ROW} 7 x`, `${ROW} 8`))).line).toBe(2);
  });
});

describe('a list of fields that disagrees with the rows', () => {
  it("lacks LAST's raw score", async () => {
    const input = `# Fields: query id, subject id, ${LABELS}, query length, subject length\n${thrice(`${ROW} 130 140 526`)}`;
    expect(await middle(input, 'qlen slen score', { strict: true })).toBe('130|140|526');
  });

  it('has lengths that the rows of the FASTA package lack, or the other way round', async () => {
    const longer = `# Fields: query id, query length, subject id, subject length, ${LABELS}, BTOP\n`;
    expect(await middle(longer + thrice(`${ROW} 119`), 'sseqid length btop', { strict: true })).toBe('s1|119|119');
    const shorter = `# Fields: query id, subject id, ${LABELS}\n`;
    expect(await middle(shorter + thrice(ROW.replace('s1', '130 s1 140')), 'sseqid qlen slen')).toBe('s1|130|140');
  });

  it('otherwise gives way to standard rows, with a warning', async () => {
    const list = `# Fields: query id, subject id, ${LABELS}, subject title\n`;
    expect(await codesOf(list + tabbed(ROW))).toEqual(['FIELDS_DIFFER']);
    expect(await cells(list + tabbed(`${ROW} kinase 7`), 'sdescription column14')).toEqual(['kinase|7']);
    expect((await parseErrorOf(list + tabbed('q s 1e-5'))).code).toBe('MALFORMED');
  });
});

describe('--input-fields', () => {
  const inputFields = 'sseqid qseqid bitscore';
  const block = (query) =>
    `# BLASTP 2.2.1\n# Query: ${query}\n# Fields: query id, subject id, score\n# 1 hits found\ns\t${query}\t7\n`;

  it.each([
    ['a list of fields', block('a') + block('b') + block('c')],
    ['a header row', tabbed('qseqid sseqid score', 's a 7', 's b 7', 's c 7')],
    ['a header with names of its own', '"","gene","match2","x"\n"1","s","a",7\n"2","s","b",7\n'],
  ])('overrules %s', async (_, input) => {
    expect(await middle(input, 'qseqid sseqid bitscore', { inputFields, strict: true })).toBe('b|s|7.0');
  });

  it('gives way, with a warning, to a header that fits where it does not', async () => {
    expect(await codesOf(tabbed('qseqid sseqid', 'q1 s1'), { inputFields })).toEqual(['FIELDS_DIFFER']);
  });
});

describe('a header with names that are not known', () => {
  it('is an error that lists them', async () => {
    expect(await parseErrorOf('gene,best_match,evalue\ng1,s1,1e-5\n')).toMatchObject({
      line: 1,
      reason: expect.stringMatching(/"gene", "best_match".*--input-fields/),
    });
  });

  it.each([
    ['gene sseqid', /"gene".*the query/],
    ['qseqid match', /"match".*the hit/],
  ])('is an error over standard rows if it begins with %s', async (names, reason) => {
    const input = tabbed(`${names} pident length mismatch gapopen qstart qend sstart send evalue bitscore`, ROW);
    expect((await parseErrorOf(input)).reason).toMatch(reason);
  });
});

describe('MMseqs2', () => {
  it.each([
    ['a translated query', 'q s 1.000 138 0 0 132 269 45 90 2.074E-34 110', {}, '46|46'],
    ['a translated hit', 'q s 0.844 135 7 0 49 93 269 135 4.896E-26 86', {}, '45|38'],
    ['two translated sides', 'q s 1.000 138 0 0 1 138 4 141 2.074E-34 110', { program: 'tblastx' }, '46|46'],
    ['no translated side', 'q s 1.000 138 0 0 1 138 4 141 2.074E-34 110', {}, '138|138'],
    ['an alignment', 'q s 0.841 120 14 2 2 352 1 118 8.623E-76 216', {}, '120|101'],
  ])('has the length in columns for %s', async (_, row, options, expected) => {
    expect(await middle(thrice(row), 'length nident', options)).toBe(expected);
  });

  it('has that length judged by --min-length', async () => {
    const input = thrice('q s 1.000 138 0 0 132 269 45 90 2.074E-34 110');
    expect(await cells(input, 'qseqid', { minLength: 47 })).toEqual([]);
  });

  it.each([
    ['of all columns', 'q s 0.500 100 1 100 1 100 0.700', '70|70.00'],
    ['of those without gaps', 'q s 0.500 100 1 90 1 100 0.700', '63|63.00'],
    ['that it did not compute', 'q s 0.500 100 1 100 1 100 0.000', '|'],
    ['of a translated search, which means nothing', 'q s 0.500 100 1 300 1 100 0.070', '|'],
  ])('gives positives as a fraction %s', async (_, row, expected) => {
    const inputFields = 'query,target,fident,alnlen,qstart,qend,tstart,tend,ppos';
    expect(await middle(thrice(row), 'positive ppos', { inputFields })).toBe(expected);
  });

  // The stated frames follow the formula in the source of MMseqs2.
  it.each([
    [1, 300, 0, 1],
    [2, 301, 1, 2],
    [4, 303, 3, 1],
    [400, 101, -2, -1],
    [398, 99, -1, -3],
  ])('has the true frame from %i to %i, where it states %i', async (start, end, stated, frame) => {
    const input = thrice(`q s 0.900 100 ${start} ${end} 6 105 ${stated} 2`);
    for (const inputFields of [
      'query,target,fident,alnlen,qstart,qend,tstart,tend,qframe,tframe',
      'qseqid sseqid pident length qstart qend sstart send qframe sframe',
    ]) {
      expect(await middle(input, 'qframe sframe', { inputFields })).toBe(`${frame}|`);
    }
  });

  it('has neither positions nor a length where it looked only for the ends', async () => {
    const input = thrice('q s 0.913 118 10 0 0 117 0 118 2.983E-80 228');
    expect(await middle(input, 'qstart length nident bitscore')).toBe('|||228');
  });
});

it("takes VSEARCH's -1 and 0 for no scores, and its * for no hit", async () => {
  const input = tabbed('q0 * 0.0 0 0 0 0 0 0 0 -1 0', 'q1 s 90.1 372 32 2 1 369 1 390 -1 0');
  expect(await cells(input, 'qseqid pident evalue bitscore')).toEqual(['q1|90.100||']);
  await expect(convertToText(input, { minBits: 50 })).rejects.toMatchObject({ code: 'MISSING_VALUE' });
});

it('knows the labels of DIAMOND from 2.1.17 on, also those with commas', async () => {
  const labels = `Query Seq - id, Query sequence length, All subject Seq - id(s), separated by a ';', Subject sequence length,
    Unique Subject Taxonomy ID(s), separated by a ';' (in numerical order), Expect value, Number of positive - scoring matches`;
  const input = `# DIAMOND v2.2.2\n# Fields: ${labels.replace(/\s+/g, ' ')}\n${thrice('q 90 s1;s2 80 9;10 1e-5 40')}`;
  expect(await middle(input, 'qseqid qlen sseqid slen staxids evalue positive')).toBe('b|90|s1|80|9;10|1.00e-05|40');
});

it('leaves the commas of -outfmt 20 in the title', async () => {
  const rows = ['a', 'b', 'c'].map((query) => `${query},s,one, two,1e-5\n`).join('');
  expect(await middle(`qaccver,saccver,stitle,evalue\n${rows}`, 'stitle evalue')).toBe('one, two|1.00e-05');
});

describe("NCBI's site", () => {
  it('has a table of descriptions, with each accession in a link', async () => {
    const input = `Description,Scientific Name,Max Score,Total Score,Query Cover,E value,Per. ident,Acc. Len,Accession  
"gene A, complete cds",Fictus primus,250,310,98%,2e-62,99.10,1500,"=HYPERLINK(""https://example.org/ZZ1.1"",""ZZ1.1"")"\n`;
    const fields = 'sseqid sdescription ssciname bitscore totalbits qcovs evalue pident slen';
    expect(await cells(input, fields, { level: 'hit' })).toEqual([
      'ZZ1.1|gene A, complete cds|Fictus primus|250|310|98|2.00e-62|99.100|1500',
    ]);
  });

  const status = (word) => `<p><!--\nQBlastInfoBegin\n\tStatus=${word}\nQBlastInfoEnd\n--><p>\n`;
  const table = `# blastn\n# Iteration: 0\n# Query: q1\n# RID: ABC\n# 1 hits found\n${tabbed(ROW)}`;

  it.each([
    [`${status('READY')}<PRE>\n${table}</PRE>\n`, 1],
    [`<HTML>\n${status('READY')}<PRE>${table}</PRE></BODY>\n</HTML>\n`, 1],
    [`${status('READY')}<PRE>\n${table}</PRE>\n`.repeat(2), 2],
  ])('puts a table inside HTML', async (input, count) => {
    expect(await recordsOf(input)).toMatchObject(Array(count).fill({ algorithm: 'BLASTN', hits: [{ name: 's1' }] }));
  });

  it('may answer that the search is not ready', async () => {
    expect((await parseErrorOf(status('WAITING'))).reason).toMatch(/still running/);
  });
});

describe('--sizes', () => {
  const sizes = { a: 400, b: 400, c: 400, s: 200 };

  it('gives a table its lengths, and so coverages and frames', async () => {
    const input = thrice('q s 90.000 100 10 0 399 100 1 100 1e-30 150');
    expect(await middle(input, 'qlen slen qcovs qframe', { sizes, program: 'blastx' })).toBe('400|200|75|-2');
    expect(await cells(input, 'qseqid', { sizes, minCoverage: 76 })).toEqual([]);
  });

  it("does not overrule the table's own", async () => {
    expect(await middle(thrice(`${ROW} 130`), 'qlen', { sizes, inputFields: 'std qlen' })).toBe('130');
  });
});
