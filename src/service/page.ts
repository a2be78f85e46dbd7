import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { reportAsset, reportSources } from '../formats/kit/html/document.js';

const MEDIA_TYPES: Record<string, string | undefined> = {
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

const ASSETS = [
  'icon.svg',
  'page.css',
  'page.js',
  'notices.js',
  'client.js',
  'examples/blastp.xml',
  'examples/hmmsearch.txt',
  'examples/family.aln',
];

/** Adds the page and the files that it loads. They are read now, so that no request leads to a path. */
export async function addPage(app: FastifyInstance): Promise<void> {
  const page = await asset('page.html');
  const policy = pagePolicy();
  app.get('/', async (request, reply) => {
    // The page's addresses are relative, which under a prefix needs the slash.
    const lastSegment = request.url.replace(/\?.*/s, '').split('/').at(-1);
    if (lastSegment) return reply.redirect(`./${lastSegment}/`);
    return reply.type('text/html; charset=utf-8').header('content-security-policy', policy).send(page);
  });
  const add = (name: string, content: Buffer | string): void => {
    const type = MEDIA_TYPES[extname(name)] ?? 'text/plain; charset=utf-8';
    app.get(`/assets/${name}`, async (_request, reply) => reply.type(type).send(content));
  };
  add('theme.css', reportAsset('theme.css'));
  for (const name of ASSETS) add(name, await asset(name));
}

function asset(name: string): Promise<Buffer> {
  return readFile(new URL(`./assets/${name}`, import.meta.url));
}

/** The frame of the report inherits this policy, so it must allow the report's own style and script. */
function pagePolicy(): string {
  const { style, script } = reportSources();
  return [
    "default-src 'none'",
    `style-src 'self' ${style}`,
    `script-src 'self' ${script}`,
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'self'",
  ].join('; ');
}
