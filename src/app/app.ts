import type { Container, Newable, ServiceIdentifier } from 'inversify';
import { compose, type Rebind } from '../../container/compose.js';
import { assertReadable } from '../cache/cache-handler.js';
import { Cacheable } from '../contracts/cacheable.js';
import { StartError } from '../contracts/start-error.js';
import { HttpServer } from '../http/http-server.js';
import { KoaFactory } from '../http/koa-factory.js';
import type { Settings } from '../settings/settings.js';
import { boundClass } from '../../kit/src/bound-class.js';
import { audit } from '../../kit/src/check.js';
import { dispose } from '../../kit/src/dispose.js';
import type { Fault } from '../../kit/src/fault.js';

export interface App extends AsyncDisposable {
  readonly container: Container;
  readonly roots: ServiceIdentifier[];
  readonly settings: Settings;
  /** Serves on `HOST` and `PORT`, and gives the URL. */
  listen(): Promise<string>;
  /** Sends a real request to this application, through a loopback port of its own. */
  fetch(path: string, init?: RequestInit): Promise<Response>;
  /** Takes `memory`, `file`, `none`, `configured` or a class. If it throws, the old cache is still in use. */
  swapCache(choice: string | Newable<Cacheable>): Promise<void>;
  /** Lets the requests in flight finish, then closes each service before those it depends on. */
  close(): Promise<void>;
}

export class WiringError extends StartError {
  override readonly name = 'WiringError';

  constructor(readonly faults: Fault[]) {
    super(faults.map(({ message }) => message).join('\n\n'));
  }
}

/** Binds, checks, and only then opens. `cleanUp` runs when all else has closed. */
export async function openApp(settings: Settings, rebind?: Rebind, cleanUp?: () => Promise<void>): Promise<App> {
  const { container, roots, cacheSwitch } = await compose(settings, rebind);
  assertReadable(boundClass(container, Cacheable));
  checkWiring(container, roots);

  const servers: HttpServer[] = [];
  const close = once(async () => {
    await Promise.all(servers.map((server) => server.close()));
    await dispose(container, roots).finally(cleanUp);
  });

  try {
    // This opens the asynchronous singletons, such as the database. From here on a plain `get` is enough.
    for (const root of roots) await container.getAsync(root);
    const handle = container.get(KoaFactory).create(container).callback();
    const serve = (host: string, port: number): Promise<string> => {
      const server = new HttpServer(handle);
      servers.push(server);
      return server.listen(host, port);
    };
    const privateUrl = once(() => serve('127.0.0.1', 0));
    return {
      container,
      roots,
      settings,
      listen: once(() => serve(settings.host, settings.port)),
      fetch: async (path, init) => fetch(`${await privateUrl()}/${path.replace(/^\//, '')}`, init),
      swapCache: (choice) => cacheSwitch.swap(choice),
      close,
      [Symbol.asyncDispose]: close,
    };
  } catch (error) {
    await close().catch(() => {}); // the first error is the one that explains
    throw rootCause(error);
  }
}

/** A program may well run with a fault that is marked as a warning, but never with another request's `CurrentRequest`. */
function checkWiring(container: Container, roots: ServiceIdentifier[]): void {
  const { faults } = audit(container, roots);
  const isFatal = ({ warning, kind, path }: Fault): boolean =>
    !warning || (kind === 'captive' && path.at(-1) === 'CurrentRequest');
  if (faults.some(isFatal)) throw new WiringError(faults);
  // Not through the logger, which a level or a test can silence.
  for (const { message } of faults)
    console.warn(`\nWARNING: the wiring has a fault, and the start goes on.\n${message}\n`);
}

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

/** Inversify wraps what a @postConstruct method throws in an error about decorators. */
function rootCause(error: unknown): unknown {
  return error instanceof Error && error.message.includes('@postConstruct') && error.cause ? error.cause : error;
}
