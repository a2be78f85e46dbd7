// The page's requests to the service. Addresses are relative, so they hold under any prefix.

/** The token lives here alone: it is in no address and no storage. */
let token = '';

/** The service refused or failed. `problem` is its problem document, and `input` the format if it was told. */
export class Failure extends Error {
  constructor(problem, input) {
    super(problem.detail);
    this.problem = problem;
    this.input = input;
  }
}

export function setToken(text) {
  token = text;
}

export async function listFormats() {
  const { blob } = await request('GET', 'v1/formats');
  return JSON.parse(await blob.text());
}

export async function loadExample(name) {
  const { blob } = await request('GET', `assets/examples/${name}`);
  return new File([blob], name);
}

/** Converts a file. A browser reads nothing while it sends, so it loses nothing by asking for the whole reply. */
export function convert(file, options, control) {
  const query = new URLSearchParams({ ...options, sourceName: file.name, whole: 'true' });
  return request('POST', `v1/convert?${query}`, file, control);
}

/** Unlike `fetch`, this tells how far an upload is. */
function request(method, address, body, { signal, onProgress } = {}) {
  return new Promise((resolve, reject) => {
    const xhr = new XMLHttpRequest();
    xhr.open(method, address);
    xhr.responseType = 'blob';
    if (token) xhr.setRequestHeader('Authorization', `Bearer ${token}`);
    xhr.upload.onprogress = ({ loaded, total }) => onProgress?.('Sending', loaded, total);
    xhr.upload.onload = () => onProgress?.('Converting');
    xhr.onprogress = ({ loaded, total }) => onProgress?.('Receiving', loaded, total);
    xhr.onload = () => resolve(outcomeOf(xhr));
    xhr.onerror = () => reject(new Failure({ detail: 'The connection broke. Is the server still running?' }));
    xhr.onabort = () => reject(signal?.reason);
    signal?.addEventListener('abort', () => xhr.abort());
    xhr.send(body);
  });
}

async function outcomeOf(xhr) {
  const name = xhr.getResponseHeader('Alignstream-Format');
  const input = name ? { name, kind: xhr.getResponseHeader('Alignstream-Kind') } : undefined;
  if (xhr.status === 200) {
    return { blob: xhr.response, input, warnings: JSON.parse(xhr.getResponseHeader('Alignstream-Warnings') ?? '[]') };
  }
  // A proxy in between answers in its own words.
  const isOurs = xhr.getResponseHeader('Content-Type')?.startsWith('application/problem+json');
  const fallback = { status: xhr.status, detail: `The server answered ${xhr.status} ${xhr.statusText}` };
  throw new Failure(isOurs ? JSON.parse(await xhr.response.text()) : fallback, input);
}
