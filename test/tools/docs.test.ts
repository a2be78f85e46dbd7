// Runs every block marked `sh` or `ts` in the README and the docs, in a copy of examples/data.
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { blocks, PAGES, textOf } from '../support/pages.js';
import { CLI, runTool, scratchFolder } from '../support/processes.js';
import { binary, ROOT, typeCheck } from '../support/projects.js';

const cwd = scratchFolder();
cpSync(join(ROOT, 'examples/data'), cwd, { recursive: true });
writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
symlinkSync(ROOT, join(cwd, 'node_modules/alignstream'));
symlinkSync(CLI, join(cwd, 'node_modules/.bin/alignstream'));
const env = { ...process.env, PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH };

test.each(blocks('sh'))('shell example $index of $page runs', ({ code }) => {
  expect(() => runTool('bash', ['-euo', 'pipefail', '-c', code], { cwd, env })).not.toThrow();
});

test.each(blocks('ts'))('TypeScript example $index of $page compiles and prints something', ({ code }) => {
  writeFileSync(join(cwd, 'example.ts'), code);
  typeCheck(cwd, ['example.ts']);
  expect(runTool(binary('tsx'), ['example.ts'], { cwd })).not.toBe('');
});

test('the three common jobs give what the next program needs', () => {
  const [best, phylip, domains] = blocks('sh').filter(({ page }) => page === 'docs/command-line.md');
  const output = ({ code }, file) => runTool('bash', ['-ec', `${code}\ncat ${file}`], { cwd, env });
  expect(output(best, 'best.csv').match(/^pep\d,prot./gm)).toEqual(['pep1,protA', 'pep3,protC']);
  expect(output(phylip, 'family.phy')).toMatch(/^ ?6 93\nalpha1 +FGEF/);
  expect(output(domains, 'domains.gff3')).toMatch(/^pep1\t\S+\t\w*match\t103\t172\t.*beta/m);
  expect(runTool('gt', ['gff3validator', 'domains.gff3'], { cwd })).toContain('valid');
});

test('the generated tables are up to date', () => {
  expect(runTool(binary('tsx'), ['scripts/docs.ts', '--check'], { cwd: ROOT })).toBe('');
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchors = (path) =>
    readFileSync(path, 'utf8')
      .match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = [...textOf(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
    return !existsSync(path) || (anchor && !anchors(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
