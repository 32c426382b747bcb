// Raw sockets, because an HTTP client costs more than bare Koa does and would cap the ratios.
import { once } from 'node:events';
import { connect } from 'node:net';

const PATIENCE_MS = 30_000;

// All sockets read into this, and each is done with it before the next read.
const buffer = Buffer.allocUnsafe(64 * 1024);

export function get(path, status = 200) {
  return { status, text: `GET ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n` };
}

export function send(method, path, fields, status) {
  const body = JSON.stringify(fields);
  const headers = `Host: 127.0.0.1\r\nContent-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}`;
  return { status, text: `${method} ${path} HTTP/1.1\r\n${headers}\r\n\r\n${body}` };
}

/** Each server's open connections, and how many requests it has been sent. */
const clients = new WeakMap();

/**
 * Keeps one request in flight on each connection, for `seconds` or for `requests`. Any unexpected status fails it.
 * The index given to `requestAt` counts on from one call to the next, so each server meets the same sequence.
 */
export async function load(server, requestAt, { connections, seconds = Infinity, requests = Infinity }) {
  if (!clients.has(server)) clients.set(server, { open: [], sent: 0 });
  const client = clients.get(server);
  client.open = client.open.filter(({ socket }) => socket.writable); // a server closes those that are idle for long
  while (client.open.length < connections) client.open.push(await connectTo(server));

  let sent = 0;
  const before = await server.ask('usage');
  const start = performance.now();
  const isOver = () => sent >= requests || (sent > 0 && performance.now() - start >= seconds * 1000);
  const next = () => (isOver() ? undefined : requestAt(client.sent + sent++));
  await Promise.all(client.open.slice(0, connections).map(({ converse }) => converse(next)));
  const ms = performance.now() - start;
  const after = await server.ask('usage');
  client.sent += sent;
  return {
    requests: sent,
    perSecond: (sent * 1000) / ms,
    serverMicroseconds: (after.cpuMicroseconds - before.cpuMicroseconds) / sent,
    serverBusy: (after.cpuMicroseconds - before.cpuMicroseconds) / 1000 / ms,
  };
}

/** `converse` sends the requests of `next`, one after the other, until it has no more. */
async function connectTo({ name, port }) {
  let conversation;
  let request;
  let head = '';
  let awaited = 0;

  const fail = (reason) => conversation?.reject(new Error(`${name}, ${request?.text.split(' HTTP/')[0]}: ${reason}`));
  const ask = () => {
    request = conversation.next();
    if (request) socket.write(request.text);
    else conversation.resolve();
  };
  const read = (bytes) => {
    if (awaited > 0) awaited -= bytes;
    else {
      const text = head + buffer.toString('latin1', 0, bytes); // one character for each byte
      const end = text.indexOf('\r\n\r\n');
      if (end < 0) return void (head = text);
      if (Number(text.slice(9, 12)) !== request?.status) return fail(`expected ${request?.status}, got\n${text}`);
      const length = /\ncontent-length: (\d+)/i.exec(text);
      if (!length) return fail('the answer has no Content-Length');
      awaited = end + 4 + Number(length[1]) - text.length;
      head = '';
    }
    if (awaited === 0) ask();
  };

  // It ends when its server is stopped.
  const socket = connect({ host: '127.0.0.1', port, noDelay: true, onread: { buffer, callback: read } });
  await once(socket, 'connect');
  socket.on('error', ({ message }) => fail(message)).on('close', () => fail('the connection closed'));
  socket.setTimeout(PATIENCE_MS).on('timeout', () => fail('no answer'));
  const converse = (next) =>
    new Promise((resolve, reject) => {
      conversation = { next, resolve, reject };
      if (socket.writable) ask();
      else fail('the connection closed');
    });
  return { socket, converse };
}
