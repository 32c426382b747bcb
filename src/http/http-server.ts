import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';

const LIMITS = {
  maxHeaderSize: 16 * 1024,
  headersTimeout: 5000,
  requestTimeout: 10_000,
  connectionsCheckingInterval: 500,
};
const GRACE_MS = 7000;

const REASONS: Record<string, string> = {
  EADDRINUSE: 'the port is taken. Set PORT to another.',
  EACCES: 'this user may not use that port. Set PORT to one above 1023.',
  EADDRNOTAVAIL: 'this machine has no such address. Check HOST.',
  ENOTFOUND: 'that name is unknown. Check HOST.',
};

/** Node's server, with limits on slow clients and an orderly end. */
export class HttpServer {
  readonly #server: Server;
  readonly #sockets = new Set<Socket>();

  constructor(listener: RequestListener) {
    this.#server = createServer(LIMITS, listener).on('connection', (socket) => {
      this.#sockets.add(socket.once('close', () => this.#sockets.delete(socket)));
    });
  }

  /** Gives the URL at which this machine reaches it. */
  async listen(host: string, port: number): Promise<string> {
    await once(this.#server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
      throw new Error(`Cannot listen on ${host}:${port}: ${REASONS[error.code ?? ''] ?? error.message}`);
    });
    const bound = this.#server.address() as AddressInfo;
    const address = bound.address === '0.0.0.0' || bound.address === '::' ? '127.0.0.1' : bound.address;
    return `http://${address.includes(':') ? `[${address}]` : address}:${bound.port}`;
  }

  /** Takes no new connection, lets the requests in flight finish, and ends each connection as it falls idle. */
  async close(): Promise<void> {
    if (!this.#server.listening) return;
    this.#server.prependListener('request', (_, response) => response.setHeader('Connection', 'close'));
    const sweeper = setInterval(() => {
      this.#server.closeIdleConnections();
      // Node does not count a connection as idle before its first request, and browsers open those in advance.
      for (const socket of this.#sockets) if (socket.bytesRead === 0) socket.destroy();
    }, 20);
    const limit = setTimeout(() => this.#server.closeAllConnections(), GRACE_MS);
    await once(this.#server.close(), 'close');
    clearInterval(sweeper);
    clearTimeout(limit);
  }
}
