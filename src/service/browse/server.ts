// The server of `browse`. It has one file open, and no request can name another.

import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { OptionError } from '../../model/errors.js';
import { type Catalog, FILTERS, type Parameters } from '../../page/shared/catalog.js';
import { checkOptions } from '../../streams/options/check.js';
import type { ConvertOptions } from '../../streams/options/types.js';
import { withSideFiles } from '../../streams/side-files.js';
import { PAGE_POLICY, type PageFile, pageFiles } from '../page-files.js';
import { problem, problemOf, Refusal } from '../problem.js';
import { PROBLEM_MEDIA_TYPE, troubleOf } from '../problem-reply.js';
import { Alignments } from './alignments.js';
import { type BrowsedFile, FileCatalog } from './file-catalog.js';
import { Asked, QUESTIONS } from './questions.js';
import { Shelf } from './shelf.js';

/** Under `ssh -L` the port may be any. Another name means that a site has pointed its own at this machine. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;
/** So many sets of filters keep their census. */
const MOST_CATALOGS = 4;
/** What a command needs in order to read the file as we do. */
const READING = ['from', 'inputFields', 'program', 'sizes'] as const;

const HEADERS = {
  'cache-control': 'no-store',
  'content-security-policy': PAGE_POLICY,
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/** How a file is browsed. Its filters are those that the page opens with. */
export interface BrowseOptions extends ConvertOptions {
  port?: number;
  /** Writes `FILE.asi`, if there is none that fits. */
  saveIndex?: boolean;
}

/** A file that is being browsed. */
export interface Browsing {
  /** The page's address, with its secret. */
  url: string;
  port: number;
  close(): Promise<void>;
}

/** Serves the page for one file on loopback. */
export async function startBrowsing(
  path: string,
  { port = 0, saveIndex = false, ...given }: BrowseOptions,
): Promise<Browsing> {
  checkOptions(given);
  const filters = new URLSearchParams(textsOf(given, FILTERS));
  const stats = await stat(path);
  if (!stats.isFile()) throw new OptionError(`${path} is not a file. Save the data first, then browse that`);
  const reading = Object.fromEntries(Object.entries(given).filter(([name]) => !filters.has(name)));
  const shelf = await Shelf.open(path, await withSideFiles(reading), saveIndex);
  const alignments = new Alignments(shelf, given.tempDir);
  const server = createServer();
  const close = async (): Promise<void> => {
    server.close().closeAllConnections();
    alignments.close();
    await shelf.close();
  };
  try {
    const file = { path, reading: textsOf(given, READING), size: stats.size, shelf, alignments };
    const site = new Site(file, await pageFiles('browse'));
    site.catalogFor(new Asked(filters));
    server.on('request', (request, response) => void site.answer(request, response));
    await once(server.listen(port, '127.0.0.1'), 'listening');
    const { port: own } = server.address() as AddressInfo;
    return { url: `http://127.0.0.1:${own}/${site.secret}/${filters.size > 0 ? `#${filters}` : ''}`, port: own, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function textsOf(options: ConvertOptions, names: readonly (keyof ConvertOptions)[]): Parameters {
  return Object.fromEntries(names.flatMap((name) => (options[name] === undefined ? [] : [[name, `${options[name]}`]])));
}

class Site {
  readonly secret = randomBytes(16).toString('hex');
  readonly #file: BrowsedFile;
  readonly #pageFiles: Map<string, PageFile>;
  /** By their filters, the one used last at the end. */
  readonly #catalogs = new Map<string, Catalog>();

  constructor(file: BrowsedFile, pageFiles: Map<string, PageFile>) {
    this.#file = file;
    this.#pageFiles = pageFiles;
  }

  catalogFor(asked: Asked): Catalog {
    const filters = asked.filters();
    const key = JSON.stringify(filters);
    const catalogs = this.#catalogs;
    const catalog = catalogs.get(key) ?? new FileCatalog(this.#file, filters);
    catalogs.delete(key);
    catalogs.set(key, catalog);
    if (catalogs.size > MOST_CATALOGS) catalogs.delete(catalogs.keys().next().value as string);
    return catalog;
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (status: number, { type, content }: PageFile, headers = {}): void =>
      void response.writeHead(status, { ...HEADERS, 'content-type': type, ...headers }).end(content);
    try {
      const [, secret = '', route, query] = /^\/([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s.exec(request.url ?? '') ?? [];
      this.#admit(request, secret);
      if (route === undefined) send(302, { type: 'text/plain', content: '' }, { location: `./${secret}/` });
      else send(200, this.#pageFiles.get(route) ?? (await this.#reply(route, new Asked(new URLSearchParams(query)))));
    } catch (error) {
      const trouble = troubleOf(problemOf(error));
      const headers = trouble.status === 405 ? { allow: 'GET, HEAD' } : {};
      send(trouble.status, { type: PROBLEM_MEDIA_TYPE, content: JSON.stringify(trouble) }, headers);
    }
  }

  #admit({ headers, method }: IncomingMessage, secret: string): void {
    if (!OWN_HOST.test(headers.host ?? ''))
      throw new Refusal(problem('ORIGIN_NOT_ALLOWED', 'open this page as 127.0.0.1 or localhost'));
    const [given, own] = [Buffer.from(secret), Buffer.from(this.secret)];
    if (given.length !== own.length || !timingSafeEqual(given, own))
      throw new Refusal(problem('NOT_FOUND', 'open the whole address that alignstream browse has printed'));
    if (method !== 'GET' && method !== 'HEAD') throw new Refusal(problem('METHOD_NOT_ALLOWED', 'this takes only GET'));
  }

  async #reply(route: string, asked: Asked): Promise<PageFile> {
    const question = Object.entries(QUESTIONS).find(([name]) => route === `file/${name}`)?.[1];
    if (!question) throw new Refusal(problem('NOT_FOUND', 'there is no such route'));
    const answer = await question(this.catalogFor(asked), asked);
    if (answer instanceof Blob)
      return { type: 'text/plain; charset=utf-8', content: Buffer.from(await answer.arrayBuffer()) };
    return { type: 'application/json', content: JSON.stringify(answer) };
  }
}
