// Makes docs/api.md from the type declarations of the package's entry points.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { type ESTree, parseSync, Visitor } from 'rolldown/utils';

interface Declaration {
  name: string;
  kind: string;
  comment: string;
  code: string;
  /** What its types name. */
  uses(): Declaration[];
}

/** The names that a file declares, imports and exports, each with the way to its declaration. */
interface Scope {
  local: Map<string, () => Declaration | undefined>;
  exported: Map<string, () => Declaration | undefined>;
}

const INTRODUCTION = `# API reference

<!-- Written by \`npm run docs\` from the declarations. To change it, change their comments. -->

[The library](library.md) explains how these fit together. All are imported from \`alignstream\`, except that \`alignstreamService\` and its
options come from \`alignstream/service\`. The supporting types cannot be imported: they are here because other declarations name them.
`;

const scopes = new Map<string, Scope>();
const nameOf = (node: ESTree.ModuleExportName): string => ('name' in node ? node.name : node.value);
const sortedByName = (list: Declaration[]): Declaration[] =>
  list.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));

function scopeOf(path: string): Scope {
  const known = scopes.get(path);
  if (known) return known;
  const scope: Scope = { local: new Map(), exported: new Map() };
  scopes.set(path, scope);
  const text = readFileSync(path, 'utf8');
  const exportsOf = ({ value }: { value: string }): Scope['exported'] =>
    value.startsWith('.') ? scopeOf(join(dirname(path), value.replace(/\.js$/, '.d.ts'))).exported : new Map();
  let previousEnd = 0;
  for (const node of parseSync(path, text).program.body) {
    if (node.type === 'ImportDeclaration') {
      for (const each of node.specifiers)
        if (each.type === 'ImportSpecifier')
          scope.local.set(each.local.name, () => exportsOf(node.source).get(nameOf(each.imported))?.());
    } else if (node.type === 'ExportAllDeclaration') {
      for (const [name, find] of exportsOf(node.source)) scope.exported.set(name, find);
    } else if (node.type === 'ExportNamedDeclaration' && !node.declaration) {
      for (const { local, exported } of node.specifiers)
        scope.exported.set(nameOf(exported), () =>
          (node.source ? exportsOf(node.source) : scope.local).get(nameOf(local))?.(),
        );
    } else declare(scope, text.slice(previousEnd, node.start), text.slice(node.start, node.end));
    previousEnd = node.end;
  }
  return scope;
}

function declare({ local, exported }: Scope, before: string, statement: string): void {
  const plain = statement.replace(/^(?:export )?(?:declare )?/, '').replace(/^ *#private;\n/m, '');
  const [, kind, name] = /^(?:abstract )?(function|class|interface|type|const) (\w+)/.exec(plain) ?? [];
  if (!kind || !name) return;
  const comment = /\/\*\*((?:(?!\*\/).)*)\*\/\s*$/s.exec(before)?.[1]?.replace(/^ *\* ?/gm, '') ?? '';
  const overloaded = local.get(name)?.();
  const code = overloaded ? `${overloaded.code}\n${plain}` : plain;
  const uses = (): Declaration[] => {
    const names: string[] = [];
    new Visitor({ Identifier: (node) => void names.push(node.name) }).visit(parseSync('one.d.ts', code).program);
    return names.filter((each) => /^[A-Z]/.test(each)).flatMap((each) => local.get(each)?.() ?? []);
  };
  const declaration = { name, kind, comment: overloaded?.comment || comment.trim(), code, uses };
  local.set(name, () => declaration);
  if (statement.startsWith('export')) exported.set(name, () => declaration);
}

function section(title: string, declarations: Declaration[]): string {
  const entries = sortedByName(declarations).map(({ name, comment, code }) =>
    [`### ${name}`, comment, `\`\`\`typescript\n${code.replaceAll('    ', '  ')}\n\`\`\``].filter(Boolean).join('\n\n'),
  );
  return `## ${title}\n\n${entries.join('\n\n')}\n`;
}

/** The page's text. */
export function apiReference(): string {
  const folder = mkdtempSync(join(tmpdir(), 'alignstream-'));
  try {
    execFileSync('npx', ['tsc', '-p', 'tsconfig.build.json', '--outDir', folder], { stdio: 'inherit' });
    const exported = ['index.d.ts', 'service/index.d.ts']
      .flatMap((entry) => [...scopeOf(join(folder, entry)).exported.values()])
      .flatMap((find) => find() ?? []);
    const all = new Set(exported);
    for (const declaration of all) for (const used of declaration.uses()) all.add(used);
    const ofKinds = (...kinds: string[]): Declaration[] => exported.filter(({ kind }) => kinds.includes(kind));
    const supporting = [...all].filter((declaration) => !exported.includes(declaration));
    const links = (list: Declaration[]): string =>
      sortedByName(list)
        .map(({ name }) => `[${name}](#${name.toLowerCase()})`)
        .join(', ');
    const [functions, classes] = [ofKinds('function', 'const'), ofKinds('class')];
    return [
      INTRODUCTION,
      `- [Functions](#functions): ${links(functions)}\n- [Classes](#classes): ${links(classes)}\n- [Types](#types), and [supporting types](#supporting-types)\n`,
      section('Functions', functions),
      section('Classes', classes),
      section('Types', ofKinds('interface', 'type')),
      section('Supporting types', supporting),
    ].join('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}
