// The files of the page, which `serve` and `browse` share. They are read at the start, so that no request leads to a path.

import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';

const MEDIA_TYPES: Record<string, string | undefined> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

const ASSETS = ['icon.svg', 'theme.css', 'search.css', 'alignment.css', 'page.css', 'views.css', 'page.js'];
const EXAMPLES = ['examples/blastp.xml', 'examples/hmmsearch.txt', 'examples/family.aln'];

/** The page runs only its own script, and calls only its own server. */
export const PAGE_POLICY = [
  "default-src 'none'",
  ...['style', 'script', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'self'",
].join('; ');

/** The body of a reply. */
export interface PageFile {
  type: string;
  content: Buffer | string;
}

/** The files by their addresses, which are relative to that of the page. */
export async function pageFiles(front: 'serve' | 'browse'): Promise<Map<string, PageFile>> {
  const page = await asset('page.html');
  const files = new Map([['', { ...page, content: `${page.content}`.replace('<body>', `<body class="${front}">`) }]]);
  const names = front === 'serve' ? [...ASSETS, ...EXAMPLES] : ASSETS;
  const assets = await Promise.all(names.map(async (name) => [`assets/${name}`, await asset(name)] as const));
  return new Map<string, PageFile>([...files, ...assets]);
}

async function asset(name: string): Promise<PageFile> {
  const content = await readFile(new URL(`./assets/${name}`, import.meta.url));
  return { type: MEDIA_TYPES[extname(name)] ?? 'text/plain; charset=utf-8', content };
}
