import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { createDefaultApp } from '../../support/default-app.js';

test.for(['end', 'destroy'])('a user is stored although the client calls %s at once', async (way) => {
  await using app = await createDefaultApp();
  const socket = connect(Number(new URL(await app.listen()).port), '127.0.0.1').on('error', () => {});
  await once(socket, 'connect');
  await app.fetch('/livez'); // by now the server has accepted the connection

  const body = JSON.stringify({ fname: 'Susan', email: 'susan@example.com' });
  const headers = `Host: localhost\r\nContent-Type: application/json\r\nContent-Length: ${body.length}`;
  socket.write(`POST /api/users HTTP/1.1\r\n${headers}\r\n\r\n${body}`);
  socket[way]();

  await expect.poll(async () => (await app.fetch('/api/users/1')).status).toBe(200);
  socket.destroy();
});
