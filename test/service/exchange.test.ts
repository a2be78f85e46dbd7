import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { afterAll, describe, expect, test } from 'vitest';
import { longTest } from '../support/effort.js';
import { runCli, scratchFolder } from '../support/processes.js';
import { sequenceMaker, toFasta } from '../support/sequences.js';
import { eventually, openUpload, REPORT, reports, sendThenRead, serverForTest, startServer } from './servers.js';

const spoolDir = scratchFolder();
const server = await startServer(['--spool-dir', spoolDir]);
afterAll(server.stop);

const NDJSON = runCli(['convert', '--to', 'ndjson'], { input: REPORT }).stdout;
const CUT = REPORT.subarray(0, 5000);
/** More, both ways, than the buffers of two sockets hold. */
const MANY = 2000;

const problemOf = async (reply) => JSON.parse(await text(reply));

describe('streaming', () => {
  test('the reply begins before the body has ended, and ends with the warnings as a trailer', async () => {
    const upload = openUpload(`${server.url}/v1/convert?to=ndjson&lenient`);
    upload.write(REPORT);
    const reply = await upload.reply;
    upload.end(CUT);
    expect((await text(reply)).startsWith(NDJSON)).toBe(true);
    expect(JSON.parse(reply.trailers['alignstream-warnings'])[0].code).toBe('DAMAGED_RECORD');
  });

  test('a client that sends all before it reads gets all, and no file stays', async () => {
    const { body } = await sendThenRead(`${server.url}/v1/convert?to=ndjson`, Array(MANY).fill(REPORT));
    expect(body.equals(Buffer.from(NDJSON.repeat(MANY)))).toBe(true);
    expect(readdirSync(spoolDir)).toEqual([]);
  });

  test('a reply larger than the spool reaches a client that reads', async () => {
    const small = await serverForTest(['--max-spool-size', '1000']);
    const upload = openUpload(`${small.url}/v1/convert?to=ndjson`).end(reports(300));
    expect((await text(await upload.reply)) === NDJSON.repeat(300)).toBe(true);
  });

  longTest('jobs that run at once, and one after another, keep their bytes apart', async () => {
    const client = async (_, index) => {
      for (const round of [1, 2, 3]) {
        const fasta = `>client${index}-${round}\n${'ACGT\n'.repeat(50_000 * round)}`;
        const reply = await server.post('/v1/convert?lineWidth=4', fasta);
        expect((await reply.text()) === fasta).toBe(true);
      }
    };
    await Promise.all(Array.from({ length: 4 }, client));
  });
});

describe('an error', () => {
  test('after the first byte cuts the connection, and the log has its code', async () => {
    const upload = openUpload(`${server.url}/v1/convert`);
    upload.write(REPORT);
    const reply = await upload.reply;
    upload.end(CUT);
    await expect(text(reply)).rejects.toThrow('aborted');
    await eventually(() => expect(server.requests().at(-1)).toMatchObject({ status: 200, code: 'TRUNCATED' }));
  });

  test('after the first byte fails a fetch', async () => {
    const body = Buffer.concat([reports(300), CUT]);
    await expect(server.post('/v1/convert?to=ndjson', body).then((reply) => reply.text())).rejects.toThrow();
  });

  test.each([
    ['with whole', '&whole', '1.1'],
    ['over HTTP/1.0, which has no way to mark a cut', '', '1.0'],
  ])('however late, is a problem document %s', async (_, query, version) => {
    const url = `${server.url}/v1/convert?to=ndjson${query}`;
    const { status, body } = await sendThenRead(url, [reports(300), CUT], version);
    expect([status, JSON.parse(body).code]).toEqual([422, 'TRUNCATED']);
    const whole = await sendThenRead(url, [reports(300)], version);
    expect(whole.head).toContain(`content-length: ${300 * NDJSON.length}`);
    expect(whole.body.toString() === NDJSON.repeat(300)).toBe(true);
  });

  test.each([
    ['in the query', '?to=nothing', [], 400],
    ['in the first line', '', [Buffer.from('\0\0\0\n')], 422],
  ])('%s reaches a client that goes on sending', async (_, query, first, status) => {
    const reply = await sendThenRead(`${server.url}/v1/convert${query}`, [...first, ...Array(MANY).fill(REPORT)]);
    expect(JSON.parse(reply.body).status).toBe(status);
  });
});

describe('a job', () => {
  longTest('that computes for minutes stalls nobody, is not idle, and stops when its client leaves', async () => {
    const own = await serverForTest(['--idle-timeout', '1']);
    const make = sequenceMaker(1);
    const pool = make.dna(200_000);
    const rows = Array.from({ length: 60_000 }, (_, row) => [`r${row}`, pool.slice(3 * row, 3 * row + 100)]);
    const upload = openUpload(`${own.url}/v1/convert?purge=0.7`).end(toFasta(Object.fromEntries(rows)));
    await once(upload, 'finish');
    await new Promise((resolve) => setTimeout(resolve, 2500));
    expect(await (await fetch(`${own.url}/healthz`)).json()).toEqual({ status: 'ok' });
    expect(await (await own.post('/v1/convert?to=ndjson', REPORT)).text()).toBe(NDJSON);
    await own.jobsReach(1);
    upload.destroy();
    await own.jobsReach(0);
    expect(own.requests().map(({ code }) => code)).toContain('DISCONNECTED');
  });

  longTest('that waits behind another on one connection ends with that connection', async () => {
    const { hostname, port } = new URL(server.url);
    const socket = connect({ host: hostname, port });
    const head = (length) => `POST /v1/convert?to=ndjson HTTP/1.1\r\nHost: x\r\nContent-Length: ${length}\r\n\r\n`;
    socket.write(Buffer.concat([Buffer.from(head(MANY * REPORT.length)), reports(MANY), Buffer.from(head(1))]));
    await server.jobsReach(2);
    socket.destroy();
    await server.jobsReach(0);
  });

  longTest('that outgrows its memory gets 413, and the server goes on', async () => {
    const own = await serverForTest(['--max-job-memory', '100e6']);
    // Sorting needs all rows at once.
    const reply = await own.post('/v1/convert?sort', gzipSync(Buffer.alloc(5 * 6e6, '>a\nA\n'), { level: 1 }));
    expect(await reply.json()).toMatchObject({ status: 413, code: 'LIMIT_EXCEEDED' });
    expect((await own.post('/v1/convert', REPORT)).status).toBe(200);
  });
});

describe('a limit', () => {
  test('on the body refuses a stated length at once, and a chunked body when it gets there', async () => {
    const own = await serverForTest(['--max-body-size', '10000']);
    const stated = openUpload(`${own.url}/v1/convert`).setHeader('content-length', 10_001);
    stated.flushHeaders();
    const chunked = openUpload(`${own.url}/v1/stats`);
    chunked.write(REPORT);
    for (const upload of [stated, chunked]) {
      expect(await problemOf(await upload.reply)).toMatchObject({ status: 413, code: 'BODY_TOO_LARGE' });
    }
  });

  test('on the decompressed size holds under lenient too', async () => {
    const own = await serverForTest(['--max-input-size', '100000']);
    const reply = await own.post('/v1/convert?lenient', gzipSync(reports(50)));
    expect(await reply.json()).toMatchObject({ status: 413, code: 'LIMIT_EXCEEDED' });
  });

  test('on lines is passed on to the readers', async () => {
    const own = await serverForTest(['--max-line-length', '100']);
    const reply = await own.post('/v1/convert', `>a\n${'A'.repeat(200)}\n`);
    expect(await reply.json()).toMatchObject({ status: 413, code: 'LIMIT_EXCEEDED', line: 2 });
  });

  longTest('on idle time ends a stalled upload with 408', async () => {
    const own = await serverForTest(['--idle-timeout', '0.5']);
    const upload = openUpload(`${own.url}/v1/stats`);
    upload.write(CUT);
    expect(await problemOf(await upload.reply)).toMatchObject({ status: 408, code: 'IDLE_TIMEOUT' });
    await own.jobsReach(0);
  });

  longTest('on idle time drops a client that never reads', async () => {
    const own = await serverForTest(['--idle-timeout', '2']);
    openUpload(`${own.url}/v1/convert?to=ndjson`).end(reports(MANY));
    await eventually(() => expect(own.requests()).toMatchObject([{ status: 200, code: 'IDLE_TIMEOUT' }]));
  });

  longTest('on the spool refuses a whole reply that is larger, and cuts a client that lets it fill', async () => {
    const own = await serverForTest(['--max-spool-size', '100000', '--idle-timeout', '2']);
    const whole = await own.post('/v1/convert?to=ndjson&whole', reports(50));
    expect(await whole.json()).toMatchObject({ status: 413, code: 'REPLY_TOO_LARGE' });
    await expect(sendThenRead(`${own.url}/v1/convert?to=ndjson`, Array(MANY).fill(REPORT))).rejects.toThrow();
    await eventually(() => expect(own.requests()[1]).toMatchObject({ status: 200, code: 'REPLY_TOO_LARGE' }));
  });

  test('on jobs gives 503 until one ends', async () => {
    const own = await serverForTest(['--max-jobs', '1']);
    const first = openUpload(`${own.url}/v1/convert`);
    first.flushHeaders();
    await own.jobsReach(1);
    const refused = await own.post('/v1/convert', REPORT);
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
    first.destroy();
    await own.jobsReach(0);
    expect((await own.post('/v1/convert', REPORT)).status).toBe(200);
  });
});
