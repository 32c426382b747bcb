import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { bundledCommand } from '../support/processes/bundled-command.js';
import { startPlugboard } from '../support/processes/plugboard-process.js';
import { json } from '../support/requests.js';

const LIVE = 'GET /livez HTTP/1.1\r\nHost: localhost\r\n\r\n';
const PUT = 'PUT /wiring/cache HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n';

/** Sends `head`, then `drip` for as long as the server listens. Gives the statuses, and when it was closed. */
function converse({ port }, head, drip = '') {
  const start = performance.now();
  const socket = connect(port, '127.0.0.1').setEncoding('utf8');
  socket.write(head);
  const timer = setInterval(() => socket.write(drip), 100);
  let text = '';
  socket.on('data', (data) => (text += data));
  return new Promise((resolve) => {
    socket.on('error', () => {}); // a server that hangs up on a client that is still sending resets the connection
    socket.on('close', () => {
      clearInterval(timer);
      const statuses = [...text.matchAll(/HTTP\/1.1 (\d+)/g)].map(([, status]) => Number(status));
      resolve({ statuses, closedMs: performance.now() - start });
    });
  });
}

test('a header of 15 KiB is taken, and one over 16 KiB is 431', async () => {
  await using app = await createDefaultApp();
  const withPadding = (kib) => app.fetch('/livez', { headers: { padding: 'x'.repeat(kib * 1024) } });

  expect((await withPadding(15)).status).toBe(200);
  expect((await withPadding(16)).status).toBe(431);
});

// One test, so that these waits overlap.
test('clients that send too much or too slowly are refused and cut off, while others are served and idle ones stay', async () => {
  const server = await startPlugboard({}, { command: await bundledCommand() });
  const idle = connect(server.port, '127.0.0.1').setEncoding('utf8');
  idle.write(LIVE);
  expect(String(await once(idle, 'data'))).toContain('Keep-Alive: timeout=65');

  const [silent, slowHeaders, slowSecond, stalledSecond, slowBody, endless, announced, served] = await Promise.all([
    converse(server, ''),
    converse(server, `${PUT}Padding: `, 'x'),
    converse(server, `${LIVE}${PUT}Padding: `, 'x'),
    converse(server, `${LIVE}${PUT}`),
    converse(server, `${PUT}Content-Length: 60000\r\n\r\n`, ' '),
    converse(server, `${PUT}Transfer-Encoding: chunked\r\n\r\n`, `8000\r\n${' '.repeat(0x8000)}\r\n`),
    converse(server, `${PUT}Content-Length: 1000000000\r\n\r\n`, ' '),
    server.request('/wiring/cache', json('PUT', { name: 'none' })),
  ]);

  expect(served.status).toBe(200);
  for (const [client, limit, statuses = [408]] of [
    [silent, 5000],
    [slowHeaders, 5000],
    [slowSecond, 5000, [200, 408]],
    [stalledSecond, 5000, [200, 408]],
    [slowBody, 10_000],
  ]) {
    expect(client.statuses).toEqual(statuses);
    expect(client.closedMs).toBeGreaterThan(limit);
  }
  for (const client of [endless, announced]) expect(client.statuses[0]).toBe(413); // not the 408 of one that waited
  // By now it has been idle for longer than any of those limits.
  expect(idle.readyState).toBe('open');
  idle.end(LIVE);
  expect(String(await once(idle, 'data'))).toContain('200 OK');
  expect(server.output.stdout + server.output.stderr).not.toContain('ERROR');
});
