// The page's requests. Addresses are relative, so they hold under any prefix.

import type { Caution, Parameters, Status, Trouble } from '../shared/catalog.js';

/** The token lives here alone: it is in no address and no storage. */
let token = '';

/** The format that the service has told from a file. */
export interface Detected {
  name: string;
  kind: Status['kind'];
}

/** What the server answered. */
export interface Reply {
  blob: Blob;
  input?: Detected;
  warnings: Caution[];
}

/** How a long request is followed and stopped. */
export interface Control {
  signal?: AbortSignal;
  onProgress?(step: string, done?: number, total?: number): void;
}

/** The server refused or failed. */
export class Failure extends Error {
  readonly trouble: Trouble;
  readonly input: Detected | undefined;

  constructor(trouble: Trouble, input?: Detected) {
    super(trouble.detail);
    this.trouble = trouble;
    this.input = input;
  }
}

export function setToken(text: string): void {
  token = text;
}

/** Converts a file. A browser reads nothing while it sends, so it loses nothing by asking for the whole reply. */
export function convert(file: File, parameters: Parameters, control?: Control): Promise<Reply> {
  const query = new URLSearchParams({ ...parameters, sourceName: file.name, whole: 'true' });
  return request('POST', `v1/convert?${query}`, file, control);
}

/** Unlike `fetch`, this tells how far an upload is. */
export function request(method: string, address: string, body?: Blob, control: Control = {}): Promise<Reply> {
  const { signal, onProgress } = control;
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    xhr.open(method, address);
    xhr.responseType = 'blob';
    if (token) xhr.setRequestHeader('Authorization', `Bearer ${token}`);
    xhr.upload.onprogress = ({ loaded, total }) => onProgress?.('Sending', loaded, total);
    xhr.upload.onload = () => onProgress?.('Converting');
    xhr.onprogress = ({ loaded, total }) => onProgress?.('Receiving', loaded, total);
    xhr.onload = () => resolve(replyOf(xhr));
    xhr.onerror = () => reject(new Failure({ detail: 'The connection broke. Is the server still running?' }));
    xhr.onabort = () => reject(signal?.reason);
    signal?.addEventListener('abort', () => xhr.abort());
    xhr.send(body);
  });
}

async function replyOf(xhr: XMLHttpRequest): Promise<Reply> {
  const name = xhr.getResponseHeader('Alignstream-Format');
  const input = name ? { name, kind: xhr.getResponseHeader('Alignstream-Kind') as Status['kind'] } : undefined;
  const blob: Blob = xhr.response;
  if (xhr.status === 200)
    return { blob, input, warnings: JSON.parse(xhr.getResponseHeader('Alignstream-Warnings') ?? '[]') };
  // A proxy in between answers in its own words.
  const isOurs = xhr.getResponseHeader('Content-Type')?.startsWith('application/problem+json');
  const fallback = { status: xhr.status, detail: `The server answered ${xhr.status} ${xhr.statusText}` };
  throw new Failure(isOurs ? JSON.parse(await blob.text()) : fallback, input);
}
