import type { FastifyInstance } from 'fastify';
import { PAGE_POLICY, pageFiles } from './page-files.js';

/** Adds the page and the files that it loads. */
export async function addPage(app: FastifyInstance): Promise<void> {
  for (const [address, { type, content }] of await pageFiles('serve')) {
    app.get(`/${address}`, async (request, reply) => {
      // The page's addresses are relative, which under a prefix needs the slash.
      const lastSegment = request.url.replace(/\?.*/s, '').split('/').at(-1);
      if (address === '' && lastSegment) return reply.redirect(`./${lastSegment}/`);
      return reply.type(type).header('content-security-policy', PAGE_POLICY).send(content);
    });
  }
}
