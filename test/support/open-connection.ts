import { connect } from 'node:net';
import { onTestFinished } from 'vitest';

/** A bare connection to a test app, for what `fetch` cannot do: wait, stop half-way, or send several requests at once. */
export async function openConnection(app) {
  const socket = connect(Number(new URL(await app.listen()).port), '127.0.0.1').setEncoding('latin1');
  onTestFinished(() => void socket.destroy());
  let received = '';
  socket.on('data', (data) => (received += data)).on('error', () => {});
  return {
    socket,
    // An app that closes waits for a request that is half sent, so hang up first.
    [Symbol.dispose]: () => void socket.destroy(),
    /** Sends the first line and the headers. */
    start: (line, ...headers) => socket.write([`${line} HTTP/1.1`, 'Host: localhost', ...headers, '\r\n'].join('\r\n')),
    chunk: (text) => socket.write(`${text.length.toString(16)}\r\n${text}\r\n`),
    statuses: () => [...received.matchAll(/HTTP\/1.1 (\d+)/g)].map(([, status]) => Number(status)),
    received: () => received,
  };
}
