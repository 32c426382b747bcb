import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { setImmediate as endOfTurn, setTimeout as sleep } from 'node:timers/promises';
import { StartError } from '../contracts/start-error.js';
import { DEFAULT_REQUEST_TIMEOUT, type Settings } from '../settings/settings.js';

const LIMITS = {
  maxHeaderSize: 16 * 1024,
  // A balancer reuses a connection for 60 s, and answers 502 if we end it just then. Only idle time counts here.
  keepAliveTimeout: 65_000,
  connectionsCheckingInterval: 500,
};
const HEADERS_MS = 5000;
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
  /** Each connection, with its latest response. */
  readonly #sockets = new Map<Socket, ServerResponse | undefined>();
  #inFlight = 0;
  #batch: Promise<void> | undefined;
  #latestSocket: Socket | undefined;

  constructor(
    handle: (request: IncomingMessage, response: ServerResponse) => Promise<void>,
    { requestTimeout: seconds = DEFAULT_REQUEST_TIMEOUT }: Pick<Settings, 'requestTimeout'>,
  ) {
    const handled = (): number => this.#inFlight--;
    const serve = (request: IncomingMessage, response: ServerResponse): void => {
      if (!this.#server.listening) closeConnectionAfter(response);
      this.#sockets.set(request.socket, response);
      this.#inFlight++;
      const begin = (): void => void handle(request, response).then(handled, handled);
      // A write begins at once, so that none of its body is missed. A lone client has nobody to wait for.
      const waits = request.method === 'GET' && request.socket !== this.#latestSocket;
      this.#latestSocket = request.socket;
      if (waits) void (this.#batch ??= this.#gatherBatch()).then(begin);
      else begin();
    };
    const requestTimeout = seconds * 1000;
    const headersTimeout = Math.min(HEADERS_MS, requestTimeout);
    this.#server = createServer({ ...LIMITS, requestTimeout, headersTimeout }, serve);
    this.#server.on('checkContinue', (request, response) => {
      askForBodyWhenRead(request, response);
      serve(request, response);
    });
    this.#server.on('connection', (socket) => {
      socket.once('close', () => this.#sockets.delete(socket));
      this.#sockets.set(socket, undefined);
    });
  }

  /** Gives the URL at which this machine reaches it. */
  async listen(host: string, port: number): Promise<string> {
    await once(this.#server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
      throw new StartError(`Cannot listen on ${host}:${port}: ${REASONS[error.code ?? ''] ?? error.message}`);
    });
    const bound = this.#server.address() as AddressInfo;
    const address = bound.address === '0.0.0.0' || bound.address === '::' ? '127.0.0.1' : bound.address;
    return `http://${address.includes(':') ? `[${address}]` : address}:${bound.port}`;
  }

  /** Takes no new connection, lets the requests in flight finish, and ends each connection as it falls idle. */
  async close(): Promise<void> {
    if (!this.#server.listening) return;
    this.#server.close();
    for (const response of this.#sockets.values()) if (response) closeConnectionAfter(response);
    const giveUpAt = performance.now() + GRACE_MS;
    // A request outlives a client that hangs up, and its write must still reach the database and the cache.
    while (this.#isBusy() && performance.now() < giveUpAt) {
      await sleep(1);
      this.#server.closeIdleConnections();
      // Node does not count a connection as idle before its first request, and browsers open those in advance.
      for (const socket of this.#sockets.keys()) if (socket.bytesRead === 0) socket.destroy();
    }
    // What waits for the end of a request, such as its line in the log, runs when the socket has closed.
    await Promise.all(
      [...this.#sockets.keys()].map((socket) => new Promise((done) => socket.destroy().once('close', done))),
    );
  }

  #isBusy(): boolean {
    return this.#inFlight > 0 || [...this.#sockets.keys()].some((socket) => !socket.destroyed);
  }

  /**
   * Reads that arrive in one turn of the event loop begin together. Under load, each step then runs for all of them in a
   * row, which costs the processor less than one whole request after the other. They must not wait for a second turn:
   * by then, Node has dropped a client that closed its sending side after the request, as `nc` does.
   */
  async #gatherBatch(): Promise<void> {
    await endOfTurn();
    this.#batch = undefined;
  }
}

/** Tells the client, or a proxy, not to send another request down a connection that is about to end. */
function closeConnectionAfter(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader('Connection', 'close');
}

/** After `Expect: 100-continue` a client waits to be asked for its body. Node would ask before any check of access. */
function askForBodyWhenRead(request: IncomingMessage, response: ServerResponse): void {
  const read = request._read.bind(request);
  request._read = (size) => {
    request._read = read;
    if (!response.headersSent) response.writeContinue();
    read(size);
  };
}
