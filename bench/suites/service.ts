// Measures the built service from outside. It needs curl, and Linux for the server's peak memory and open files.
import { type ChildProcess, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  createReadStream,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
} from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { blastReport, repeatedReport } from '../workload.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const RUNS = 3;
const CLIENTS = 32;
const CHUNK_SIZE = 1 << 18;

const MANNERS = ['prompt', 'sends slowly', 'reads late', 'leaves'] as const;
type Manner = (typeof MANNERS)[number];

interface Server {
  child: ChildProcess;
  url: string;
  spoolDir: string;
}

/** Measures one large upload and 32 clients at once, both of BLAST XML. */
export async function service(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'alignstream-bench-'));
  try {
    console.log(`- ${await withServer(folder, (server) => oneUpload(server, repeatedReport(5, 10), folder))}`);
    console.log(`- ${await withServer(folder, (server) => manyClients(server, blastReport(5), folder))}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function check(holds: boolean, complaint: string): void {
  if (!holds) throw new Error(`service: ${complaint}`);
}

async function withServer<T>(folder: string, work: (server: Server) => Promise<T>): Promise<T> {
  const spoolDir = join(folder, 'spool');
  mkdirSync(spoolDir, { recursive: true });
  const args = [CLI, 'serve', '--port', '0', '--no-auth', '--log-level', 'error', '--spool-dir', spoolDir];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  try {
    const [banner] = await Promise.race([once(child.stdout, 'data'), exited]);
    const url = /http\S+/.exec(String(banner))?.[0] ?? '';
    check(url !== '', 'the server did not start');
    return await work({ child, url, spoolDir });
  } finally {
    child.kill();
    await exited;
  }
}

async function secondsOf(program: string, args: string[]): Promise<number> {
  const started = performance.now();
  const [status] = await once(spawn(program, args, { stdio: 'inherit' }), 'exit');
  check(status === 0, `${program} ended with ${status}`);
  return (performance.now() - started) / 1000;
}

async function digestOf(chunks: AsyncIterable<Buffer>): Promise<string> {
  const hash = createHash('sha1');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

async function oneUpload({ url }: Server, file: string, folder: string): Promise<string> {
  const [direct, served] = [join(folder, 'direct.tsv'), join(folder, 'served.tsv')];
  let [command, service] = [Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    command = Math.min(
      command,
      await secondsOf(process.execPath, [CLI, 'convert', file, '--threads', '1', '-o', direct]),
    );
    service = Math.min(service, await secondsOf('curl', ['-fsS', '-T', file, '-o', served, `${url}/v1/convert`]));
    check(readFileSync(direct).equals(readFileSync(served)), "the reply differs from the command line's output");
  }
  const rate = (seconds: number): string => `${Math.round(statSync(file).size / 1e6 / seconds)} MB/s`;
  const share = command / service;
  const against = `${Math.round(share * 100)}% of convert --threads 1 at ${rate(command)}`;
  return `One upload to tsv, best of ${RUNS}: ${rate(service)}, ${against}`;
}

/** Half of the clients ask for NDJSON, which is large enough to need the spool. Those refused try again. */
async function manyClients(server: Server, file: string, folder: string): Promise<string> {
  const expected = new Map<string, string>();
  for (const to of ['tsv', 'ndjson']) {
    await secondsOf(process.execPath, [CLI, 'convert', file, '-o', join(folder, `expected.${to}`)]);
    expected.set(to, await digestOf(createReadStream(join(folder, `expected.${to}`))));
  }
  const counts = { correct: 0, left: 0, refusals: 0 };
  const visitor = async (_: unknown, index: number): Promise<void> => {
    const manner = MANNERS[index % MANNERS.length] ?? 'prompt';
    const to = index % (2 * MANNERS.length) < MANNERS.length ? 'tsv' : 'ndjson';
    const go = (): Promise<string> => visit(`${server.url}/v1/convert?to=${to}`, file, manner);
    let outcome = await go();
    for (; outcome === 'refused'; outcome = await go()) {
      counts.refusals++;
      await sleep(1000);
    }
    check(outcome === (manner === 'leaves' ? 'left' : expected.get(to)), `a client that ${manner} got wrong bytes`);
    counts[outcome === 'left' ? 'left' : 'correct']++;
  };
  const visits = Promise.all(Array.from({ length: CLIENTS }, visitor));
  const [slowest] = await Promise.all([slowestHealthCheck(server.url, visits), visits]);
  await sleep(500);
  check(filesLeft(server).length === 0, `files are left behind: ${filesLeft(server)}`);
  const peak = 1024 * Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, 'utf8'))?.[1]);
  const outcomes = `${counts.correct} correct, ${counts.left} left midway, ${counts.refusals} times 503 and a retry`;
  const costs = `peak ${Math.round(peak / 1e6)} MB, /healthz within ${Math.round(slowest)} ms`;
  return `${CLIENTS} clients at once: ${outcomes}; ${costs}, no file left`;
}

/** Resolves to the digest of the reply, `refused` or `left`. */
async function visit(url: string, file: string, manner: Manner): Promise<string> {
  const { size } = statSync(file);
  const outgoing = request(url, { method: 'POST', agent: false, headers: { 'content-length': size } });
  async function* body(): AsyncGenerator<Buffer> {
    let sent = 0;
    for await (const chunk of createReadStream(file, { highWaterMark: CHUNK_SIZE })) {
      if (manner === 'leaves' && sent > size / 2) outgoing.destroy();
      if (manner === 'sends slowly') await sleep(20);
      sent += chunk.length;
      yield chunk;
    }
  }
  const sending = pipeline(body, outgoing).catch(() => {});
  try {
    const [reply] = (await once(outgoing, 'response')) as [IncomingMessage];
    if (reply.statusCode === 503 && reply.headers['retry-after']) return 'refused';
    if (manner === 'reads late') await sending.then(() => sleep(2000));
    return await digestOf(reply);
  } catch (error) {
    if (manner === 'leaves') return 'left';
    throw error;
  } finally {
    outgoing.destroy();
  }
}

async function slowestHealthCheck(url: string, until: Promise<unknown>): Promise<number> {
  const over = until.then(() => true);
  let slowest = 0;
  while (!(await Promise.race([over, sleep(100)]))) {
    const started = performance.now();
    await (await fetch(`${url}/healthz`)).json();
    slowest = Math.max(slowest, performance.now() - started);
  }
  return slowest;
}

/** A spool has no name in its folder, so the server's descriptors are looked at too. */
function filesLeft({ child, spoolDir }: Server): string[] {
  const descriptors = `/proc/${child.pid}/fd`;
  const open = readdirSync(descriptors).map((name) => readlinkSync(join(descriptors, name)));
  return [...readdirSync(spoolDir), ...open.filter((path) => path.startsWith(spoolDir))];
}
