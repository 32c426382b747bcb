import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { appWithAction } from '../support/one-action.js';
import { openConnection } from '../support/open-connection.js';
import { json } from '../support/requests.js';

const request = (line, body = '', ...headers) =>
  [`${line} HTTP/1.1`, 'Host: localhost', `Content-Length: ${body.length}`, ...headers, '', body].join('\r\n');

/** A connection that the server has accepted already. */
async function usedConnection(app) {
  const client = await openConnection(app);
  client.start('GET /livez');
  await once(client.socket, 'data');
  return client;
}

describe('requests that are sent together on one connection', () => {
  const ada = { fname: 'Ada', lname: 'Lovelace', email: 'ada@example.com' };

  test('take effect in the order sent', async () => {
    await using app = await createDefaultApp();
    const { id } = await (await app.fetch('/api/users', json('POST', ada))).json();
    const path = `/api/users/${id}`;
    const put = request(`PUT ${path}`, JSON.stringify({ ...ada, lname: 'King' }), 'Content-Type: application/json');
    const get = request(`GET ${path}`);
    using client = await openConnection(app);
    client.socket.write([get, put, get, request(`DELETE ${path}`), get].join(''));

    await expect.poll(client.statuses).toEqual([200, 200, 200, 204, 404]);
    expect(client.received().match(/Lovelace|King/g)).toEqual(['Lovelace', 'King', 'King']);
  });

  test('wait for the end of a streamed answer, while other connections are served', async () => {
    const stream = new PassThrough();
    const begun = [];
    await using app = await appWithAction(async (ctx) => {
      begun.push(ctx.method);
      ctx.body = ctx.method === 'GET' ? stream : await text(ctx.req);
    });
    using client = await openConnection(app);
    stream.write('first');
    client.socket.write(request('GET /try') + request('POST /try', 'the whole body'));
    await expect.poll(client.received).toContain('first');

    expect([(await app.fetch('/livez')).status, begun]).toEqual([200, ['GET']]);
    stream.end();
    await expect.poll(client.received).toContain('the whole body');
  });

  test('do not begin after an answer that closes the connection', async () => {
    const begun = [];
    const app = await appWithAction((ctx) => {
      begun.push(ctx.method);
      ctx.set('Connection', 'close');
      ctx.body = 'last';
    });
    using client = await openConnection(app);
    client.socket.write(request('GET /try') + request('POST /try'));
    await once(client.socket, 'close');

    expect([await app.closeWithin(60_000), begun]).toEqual([true, ['GET']]);
  });

  test('lose their connection when more than 10,000 wait', async () => {
    await using app = await appWithAction((ctx) => (ctx.body = new PassThrough()));
    using client = await openConnection(app);
    client.socket.write(request('GET /try').repeat(10_002));

    await expect.poll(() => client.socket.closed).toBe(true);
  });
});

describe('batching', () => {
  /** Sends one request on each of three connections at once, and gives the order of their steps. */
  async function stepsOf(method) {
    const steps = [];
    await using app = await appWithAction(async (ctx) => {
      steps.push('first');
      await Promise.resolve();
      steps.push('second');
      ctx.body = 'done';
    });
    const clients = [await usedConnection(app), await usedConnection(app), await usedConnection(app)];
    await app.fetch('/livez'); // so that none of the three was the last to ask
    await nextTurn();
    for (const client of clients) client.socket.write(request(`${method} /try`));
    await expect.poll(() => steps.length).toBe(6);
    return steps.join(' ');
  }

  test('reads that arrive together take each step together', async () => {
    expect(await stepsOf('GET')).toBe('first first first second second second');
  });

  test('writes are not held back for others', async () => {
    expect(await stepsOf('POST')).toBe('first second first second first second');
  });

  test('a read that fails leaves the others of its batch alone', async () => {
    await using app = await appWithAction((ctx) => ctx.throw(Number(ctx.query.status)));
    const statuses = [500, 404, 409];
    const clients = await Promise.all(statuses.map(() => usedConnection(app)));
    for (const [index, client] of clients.entries()) client.start(`GET /try?status=${statuses[index]}`);

    await expect.poll(() => clients.map((client) => client.statuses()[1])).toEqual(statuses);
  });

  test('a client that closes its sending side after its reads still gets the answers', async () => {
    await using app = await appWithAction((ctx) => (ctx.body = 'done'));
    using client = await usedConnection(app);
    await app.fetch('/livez');
    client.socket.end(request('GET /try').repeat(2));
    await once(client.socket, 'close');

    expect(client.statuses()).toEqual([200, 200, 200]);
  });
});
