// Servers on loopback and clients for them. Jobs run in threads, which exist only in the bundle.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, vi } from 'vitest';
import { CLI } from '../support/processes.js';

/** BLAST XML of about 19 KB with two queries. Copies of it can be joined. */
export const REPORT = readFileSync(new URL('../../src/service/assets/examples/blastp.xml', import.meta.url));

export const reports = (copies) => Buffer.concat(Array(copies).fill(REPORT));

export const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 25 });

/** Runs `alignstream serve` on a free port. The caller stops it. */
export async function startServer(args = [], env = {}) {
  const child = spawn(process.execPath, [CLI, 'serve', '--port', '0', ...args], {
    env: { ...process.env, ALIGNSTREAM_TOKEN: undefined, ...env },
  });
  const exited = once(child, 'close');
  const log = [];
  createInterface({ input: child.stderr }).on('line', (line) => log.push(line));
  const [banner] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\S+/.exec(banner)?.[0];
  if (!url) throw new Error(`the server did not start: ${log.join('\n')}`);
  const metric = async (name) => {
    const text = await (await fetch(`${url}/metrics`)).text();
    return Number(
      text
        .split('\n')
        .find((line) => line.startsWith(`${name} `))
        ?.slice(name.length),
    );
  };
  return {
    url,
    child,
    exited,
    log,
    metric,
    requests: () => log.map((line) => JSON.parse(line)).filter(({ msg }) => msg === 'request'),
    post: (path, body, headers) => fetch(url + path, { method: 'POST', body, headers }),
    jobsReach: (count) => eventually(async () => expect(await metric('alignstream_jobs_running')).toBe(count)),
    stop: () => child.kill('SIGKILL'),
  };
}

/** A server that lasts for the current test. */
export async function serverForTest(args, env) {
  const server = await startServer(args, env);
  onTestFinished(server.stop);
  return server;
}

/** A chunked POST whose body the test writes. */
export function openUpload(url) {
  const upload = request(url, { method: 'POST', agent: false }).on('error', () => {});
  onTestFinished(() => void upload.destroy());
  const reply = new Promise((resolve) => upload.once('response', resolve));
  return Object.assign(upload, { reply });
}

/** Sends a whole request on a raw socket before it reads a byte, as browsers and Python's clients do. */
export async function sendThenRead(url, chunks, version = '1.1') {
  const { hostname, port, pathname, search } = new URL(url);
  const socket = connect({ host: hostname, port }).pause();
  const length = chunks.reduce((total, chunk) => total + chunk.length, 0);
  const head = `POST ${pathname}${search} HTTP/${version}\r\nHost: ${hostname}\r\nConnection: close\r\n`;
  socket.write(`${head}Content-Length: ${length}\r\n\r\n`);
  for (const chunk of chunks) if (!socket.write(chunk)) await once(socket, 'drain');
  return parseReply(Buffer.concat(await socket.toArray()));
}

/** Sends text as it is, and reads until the server closes the connection. */
export async function sendRaw(url, text) {
  const { hostname, port } = new URL(url);
  const socket = connect({ host: hostname, port });
  socket.write(text);
  return parseReply(Buffer.concat(await socket.toArray()));
}

function parseReply(bytes) {
  const end = bytes.indexOf('\r\n\r\n');
  const head = bytes.toString('latin1', 0, end);
  const rest = bytes.subarray(end + 4);
  return { status: Number(head.split(' ')[1]), head, body: /: chunked/.test(head) ? unchunked(rest) : rest };
}

function unchunked(bytes) {
  const chunks = [];
  for (let at = 0; ; ) {
    const start = bytes.indexOf('\r\n', at) + 2;
    const size = Number.parseInt(bytes.toString('latin1', at, start), 16);
    if (Number.isNaN(size)) throw new Error('the reply has no last chunk');
    if (size === 0) return Buffer.concat(chunks);
    chunks.push(bytes.subarray(start, start + size));
    at = start + size + 2;
  }
}

/** Runs `alignstream browse` until the current test ends, and returns the address that it prints. */
export async function browseForTest(path, ...args) {
  const child = spawn(process.execPath, [CLI, 'browse', path, ...args], { stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [address] = await Promise.race([once(child.stdout, 'data'), once(child, 'close')]);
  if (!Buffer.isBuffer(address)) throw new Error(`browse ended with ${address}`);
  return address.toString().trim();
}
