import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { browseForTest, eventually, REPORT } from '../service/servers.js';
import { CLI, runCli, runTool, scratchFolder } from '../support/processes.js';
import { DNA, reverseComplement, sequenceMaker, toFasta } from '../support/sequences.js';
import { downloadOf, hitsOn, openPage, press } from './chromium.js';

const folder = scratchFolder();
const saved = (name, content) => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
const browse = async (path, args = [], options = {}) => openPage(await browseForTest(path, ...args), options);
const listed = (page) => page.locator('#entries b').allTextContents();
const linesOf = (text) => text.trimEnd().split('\n');

/** 120 genes, of which every third has no hit. The first lies twice in `both`, once on each strand, and in part in `half`. */
const make = sequenceMaker(17);
const genes = Object.fromEntries(Array.from({ length: 120 }, (_, index) => [`gene${index + 1}`, make.dna(300)]));
const targets = {
  both: make.dna(100) + genes.gene1 + make.dna(200) + reverseComplement(genes.gene1) + make.dna(100),
  half: make.mutate(genes.gene1.slice(0, 150), DNA, 6),
  ...Object.fromEntries(
    Object.entries(genes).flatMap(([name, dna], index) => (index % 3 === 2 ? [] : [[`of_${name}`, dna]])),
  ),
};
const search = [
  '-task',
  'blastn',
  '-evalue',
  '1e-10',
  '-query',
  saved('genes.fa', toFasta(genes)),
  '-subject',
  saved('targets.fa', toFasta(targets)),
];
const run = saved('run.xml', runTool('blastn', [...search, '-outfmt', '5']));
const table = linesOf(runTool('blastn', [...search, '-outfmt', '6 qseqid sseqid'])).map((line) => line.split('\t'));

test('the list has every query, finds one by name, and picks out those without hits', async () => {
  const page = await browse(run);
  await page.getByRole('heading', { name: '120 queries' }).waitFor();
  await page.getByLabel('Page', { exact: false }).nth(1).fill('3');
  await page.keyboard.press('Enter');
  await eventually(async () => expect(await listed(page)).toEqual(Object.keys(genes).slice(100)));
  await page.getByLabel('No hits').check();
  const hitless = Object.keys(genes).filter((name) => !table.some(([query]) => query === name));
  await eventually(async () => expect(await listed(page)).toEqual(hitless));
  await page.getByText('This query has no hits.').waitFor();
  await page.getByRole('searchbox').fill('gene118');
  await page.getByText('No query without hits has “gene118” in its name.').waitFor();
  await page.getByLabel('All', { exact: true }).check();
  await page.getByText('Best: of_gene118').waitFor();
});

test('a hit has its strand, total score and coverages, its alignments, and a dot plot that shows the inversion', async () => {
  const page = await browse(run);
  const row = page.locator('.hits tbody', { has: page.getByRole('button', { name: 'both' }) });
  await row.waitFor();
  const [bits, total, , identity, queryCover, hitCover, strand] = await row.locator('.number').allTextContents();
  expect([identity, queryCover, hitCover, strand]).toEqual(['100%', '100%', '60.0%', '±']);
  expect(Number(total)).toBeCloseTo(2 * bits, -0.5);
  await row.click();
  await page.locator('.dot-plot').waitFor();
  const rises = await page
    .locator('.dot-plot line')
    .evaluateAll((lines) => lines.map(({ y1, y2 }) => y1.baseVal.value > y2.baseVal.value));
  expect(rises.sort()).toEqual([false, true]);
  expect(await page.locator('pre').first().textContent()).toContain(genes.gene1.slice(0, 60));
  const { text } = await downloadOf(page, () => page.getByRole('button', { name: 'FASTA' }).click());
  expect(text).toContain(toFasta({ 'both/900-601': genes.gene1 }));
});

test('filters apply, the address keeps the view, and the command gives what is downloaded', async () => {
  const page = await browse(run, ['--max-evalue', '1e-20']);
  await page.getByLabel('Where').fill("sseqid != 'both'");
  await page.keyboard.press('Enter');
  await eventually(async () => expect(await hitsOn(page)).toEqual(['of_gene1', 'half']));
  await page.getByRole('button', { name: 'half' }).click();
  await page.reload();
  await page.locator('.open', { hasText: 'half' }).locator('pre').waitFor();
  expect([await hitsOn(page), await page.getByLabel('Max. e-value').inputValue()]).toEqual([
    ['of_gene1', 'half'],
    '1e-20',
  ]);
  const { text } = await downloadOf(page, () => page.getByRole('button', { name: 'Hits as a table' }).click());
  const command = (await page.locator('#command-text').textContent()).replace(
    'alignstream',
    `'${process.execPath}' '${CLI}'`,
  );
  expect(linesOf(text)).toHaveLength(3);
  expect(runTool('bash', ['-c', command])).toBe(text);

  await page.getByLabel('Where').fill('pidnet > 3');
  await page.keyboard.press('Enter');
  expect(await page.locator('.error').innerText()).toContain('pident');
  await page.goBack();
  await eventually(async () => expect(await hitsOn(page)).toEqual(['of_gene1', 'half']));
});

test('the plots count every hit of the file', async () => {
  const page = await browse(run);
  await page.getByRole('link', { name: 'Whole file' }).click();
  await page.getByText('Counted after the filters').waitFor();
  const hits = new Set(table.map(String)).size;
  expect(await page.locator('.counts dd').allTextContents()).toEqual(['120', '80', '40', `${hits}`]);
  await page
    .getByLabel(`95 to 100%: ${hits - 1} hits`)
    .last()
    .waitFor();
});

test('by keyboard one walks down the list', async () => {
  const page = await browse(run);
  await press(page.locator('#entries a').first());
  await page.keyboard.press('ArrowDown');
  await page.getByRole('heading', { name: 'gene2' }).waitFor();
});

test('hostile names stay text, also in the command', async () => {
  const names = ['<img/src=x/onerror=alert(1)>', 'a,b\'$(false)`false`"', '</script><u>x'];
  const rows = names.map((name) => `${name}\t${name}\t90.000\t100\t10\t0\t1\t100\t1\t100\t1e-30\t200\n`);
  const page = await browse(saved("<u>it's.tsv", rows.join('')));
  for (const [index, name] of names.entries()) {
    await page.locator('#entries a').nth(index).click();
    await eventually(async () => expect(await hitsOn(page)).toEqual([name]));
    const command = (await page.locator('#command-text').textContent()).replace(
      'alignstream',
      `'${process.execPath}' '${CLI}'`,
    );
    const { text } = await downloadOf(page, () => page.getByRole('button', { name: 'Hits as a table' }).click());
    expect(runTool('bash', ['-c', command])).toBe(text);
  }
  expect([await listed(page), await page.locator('u, #workspace img').count()]).toEqual([names, 0]);
});

test('a cut file shows what is whole, and says where it ends', async () => {
  const cut = REPORT.subarray(0, 9000);
  const page = await browse(saved('cut.xml', cut));
  const line = cut.toString().split('\n').length;
  await page.getByText(`Line ${line}:`).waitFor();
  await page.getByText('hits may be missing').waitFor();
  expect(await hitsOn(page)).toHaveLength(cut.toString().split('</Hit>').length - 1);
});

test("an alignment scrolls to its far corner, and tells a residue's own position", async () => {
  const row = make.dna(30_000);
  const rows = Array.from(
    { length: 1000 },
    (_, index) => `>row${index + 1}/101-${30_090}\n${'-'.repeat(10)}${row.slice(10)}\n`,
  );
  const page = await browse(saved('wide.fa', rows.join('')));
  await page.getByText('1,000 rows · 30,000 columns').waitFor();
  await page.locator('.scroller').evaluate((scroller) => scroller.scrollTo(1e9, 1e9));
  await page.locator('.names').getByText('row1000/').waitFor();
  await eventually(async () =>
    expect(await page.locator('.summary .line').textContent()).toMatch(new RegExp(`${row.slice(-40)}$`)),
  );
  await page.locator('.letters .line').last().locator('i').last().hover();
  const [, letter, position, column] = /(\w) at position ([\d,]+) · row 1,000, column ([\d,]+)/
    .exec(await page.locator('.readout').textContent())
    .map((text) => text.replace(',', ''));
  expect([letter, Number(position)]).toEqual([row[column - 1], Number(column) + 90]);
  await page.locator('.overview').click({ position: { x: 1, y: 1 } });
  await page.locator('.names').getByText('row20/').waitFor();
});

test('a file of several alignments lists them', async () => {
  const path = new URL('../fixtures/stockholm/hmmer-3.3.2-two.sto', import.meta.url).pathname;
  const page = await browse(path, [], { viewport: { width: 340, height: 700 } });
  const ids = readFileSync(path, 'utf8').match(/(?<=#=GF ID +)\S+/g);
  await eventually(async () => expect(await listed(page)).toEqual(ids));
  await page.locator('#entries a').last().click();
  await page.getByRole('heading', { name: ids[1] }).waitFor();
  const { stdout } = runCli(['consensus', path, '--alignments', '2']);
  await eventually(async () =>
    expect((await page.locator('.summary .line').textContent()).slice(0, 10)).toBe(stdout.split('\n')[1].slice(0, 10)),
  );
  expect(await page.locator('html').evaluate((element) => element.scrollWidth)).toBeLessThanOrEqual(340);
});

test('digits that begin with 0 are looked for in the names of the rows', async () => {
  const page = await browse(saved('samples.fa', toFasta({ a: 'ACGT', b: 'ACGT', '001': 'ACGT' })));
  await page.getByLabel('Row, by name or number').fill('001');
  await page.keyboard.press('Enter');
  await eventually(async () => expect(await page.locator('.readout').textContent()).toMatch(/^001 .*row 3,/));
});

test('the command that is advised for a split query works on PAF', async () => {
  const rows = ['q1', 'q2', 'q1'].map((name, index) => `${name}\t99\t0\t50\t+\ts${index}\t99\t0\t50\t50\t50\t60\n`);
  const path = saved('split.paf', rows.join(''));
  const notice = await (await browse(path)).getByText('first run:').textContent();
  const [, flags, name] = /alignstream convert FILE (.*?) -o (NEW\.\w+)/.exec(notice);
  runTool(process.execPath, [CLI, 'convert', path, ...flags.split(' '), '-o', join(folder, name)]);
  const page = await browse(join(folder, name));
  await eventually(async () => expect(await listed(page)).toEqual(['q1', 'q2']));
});
