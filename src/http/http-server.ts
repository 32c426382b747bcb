import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { endOfTurn, sleep } from '../contracts/real-time.js';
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
/** Node goes on reading requests that we have not begun, so one client could fill the memory with them. */
const MAX_WAITING_PER_CONNECTION = 10_000;

const REASONS: Record<string, string> = {
  EADDRINUSE: 'the port is taken. Set PORT to another.',
  EACCES: 'this user may not use that port. Set PORT to one above 1023.',
  EADDRNOTAVAIL: 'this machine has no such address. Check HOST.',
  ENOTFOUND: 'that name is unknown. Check HOST.',
};

type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

interface Connection {
  /** The answer to its latest request. */
  latest?: ServerResponse;
  /** How many of its requests wait for an earlier one. */
  waiting: number;
}

/** Node's server, with limits on slow clients and an orderly end. */
export class HttpServer {
  readonly #server: Server;
  readonly #connections = new Map<Socket, Connection>();
  #inFlight = 0;
  #batch: Promise<void> | undefined;
  #latestSocket: Socket | undefined;

  constructor(
    private readonly handle: Handler,
    { requestTimeout: seconds = DEFAULT_REQUEST_TIMEOUT }: Pick<Settings, 'requestTimeout'>,
  ) {
    const requestTimeout = seconds * 1000;
    const headersTimeout = Math.min(HEADERS_MS, requestTimeout);
    this.#server = createServer({ ...LIMITS, requestTimeout, headersTimeout });
    this.#server.on('request', (request, response) => this.#takeInOrder(request, response));
    this.#server.on('checkContinue', (request, response) => {
      askForBodyWhenRead(request, response);
      this.#takeInOrder(request, response);
    });
    this.#server.on('connection', (socket) => {
      socket.once('close', () => this.#connections.delete(socket));
      this.#connections.set(socket, { waiting: 0 });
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

  /**
   * Takes no new connection, lets the running requests finish, and ends each connection once it is idle. If a request
   * is still running at the time limit, it calls `onCutOff`, and then ends all connections.
   */
  async close(onCutOff: () => void): Promise<void> {
    if (!this.#server.listening) return;
    this.#server.close();
    for (const { latest } of this.#connections.values()) if (latest) closeConnectionAfter(latest);
    const giveUpAt = performance.now() + GRACE_MS;
    // A request outlives a client that hangs up, and its write must still reach the database and the cache.
    while (this.#isBusy() && performance.now() < giveUpAt) {
      await sleep(1);
      this.#server.closeIdleConnections();
      // Node does not count a connection as idle before its first request, and browsers open those in advance.
      for (const socket of this.#connections.keys()) if (socket.bytesRead === 0) socket.destroy();
    }
    const isAnswering = ([socket, { latest }]: [Socket, Connection]): boolean =>
      !socket.destroyed && latest?.closed === false;
    if (this.#inFlight > 0 || [...this.#connections].some(isAnswering)) onCutOff();
    // What waits for the end of a request, such as its line in the log, runs when the socket has closed.
    await Promise.all(
      [...this.#connections.keys()].map((socket) => new Promise((done) => socket.destroy().once('close', done))),
    );
  }

  /** A client may send requests without waiting for the answers (pipelining). Each begins when the last is answered. */
  #takeInOrder(request: IncomingMessage, response: ServerResponse): void {
    const { socket } = request;
    const connection = this.#connections.get(socket) ?? { waiting: 0 };
    const previous = connection.latest;
    connection.latest = response;
    if (!this.#server.listening) closeConnectionAfter(response);

    if (!previous || previous.closed) return this.#begin(request, response);
    if (++connection.waiting > MAX_WAITING_PER_CONNECTION) socket.destroy();
    previous.once('close', () => {
      connection.waiting--;
      if (socket.writable) this.#begin(request, response);
    });
  }

  #begin(request: IncomingMessage, response: ServerResponse): void {
    this.#inFlight++;
    const handled = (): number => this.#inFlight--;
    const handle = (): void => void this.handle(request, response).then(handled, handled);
    // Only reads are batched. If the last request came from this socket too, there is probably one client, so do not.
    const isBatched = request.method === 'GET' && request.socket !== this.#latestSocket;
    this.#latestSocket = request.socket;
    if (isBatched) void (this.#batch ??= this.#gatherBatch()).then(handle);
    else handle();
  }

  #isBusy(): boolean {
    return this.#inFlight > 0 || [...this.#connections.keys()].some((socket) => !socket.destroyed);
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
  let asked = false;
  const ask = (): void => {
    if (!asked && !response.headersSent) response.writeContinue();
    asked = true;
  };
  // A reader either starts the flow, as `pipe` does, or listens for 'readable', as `for await` does.
  request.once('resume', ask).on('newListener', (event) => event === 'readable' && ask());
}
