import type { Container, Newable, ServiceIdentifier } from 'inversify';
import { rootCause } from '../../kit/src/for-application.js';
import type { Cacheable } from '../contracts/cacheable.js';
import { HttpServer } from '../http/http-server.js';
import type { Configuration } from '../settings/environment.js';
import type { Settings } from '../settings/settings.js';
import { checkStart } from './check-start.js';
import { compose, type Rebind } from './compose.js';
import { openRoots } from './open-roots.js';
import type { Project } from './project.js';
import { shutDown } from './shut-down.js';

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
  /** Lets the requests and jobs in flight finish, then closes each service before those it depends on. */
  close(): Promise<void>;
}

/** What the command `plugboard serve` needs besides. */
export interface ServedApp extends App {
  /** `close`, but it cuts off the jobs that still run after `jobsMs`. Gives `false` if a job or a request was cut off. */
  closeWithin(jobsMs: number): Promise<boolean>;
}

/** Binds, checks, and only then opens. `cleanUp` runs when all else has closed. */
export async function openApp(
  project: Project,
  configuration: Configuration,
  rebind?: Rebind,
  cleanUp?: () => unknown,
): Promise<ServedApp> {
  const { settings } = configuration;
  const composition = await compose(project, configuration, rebind);
  const { container, roots, cacheSwitch } = composition;
  const wiring = composition.wiring();
  checkStart(wiring);

  const servers: Promise<HttpServer>[] = [];
  let closing: Promise<boolean> | undefined;
  const closeWithin = (jobsMs?: number): Promise<boolean> =>
    (closing ??= shutDown(composition, servers, { jobsMs, cleanUp }));
  const close = async (): Promise<void> => {
    await closeWithin();
  };
  const assertOpen = (): void => {
    if (closing) throw new Error('The app is closed. Create a new one.');
  };

  try {
    const koaFactory = await openRoots(composition, wiring);
    const handle = koaFactory.create().callback();
    const serverAt = (host: string, port: number): (() => Promise<string>) => {
      const listen = cacheSuccess(() => {
        const server = new HttpServer(handle, settings);
        const url = server.listen(host, port);
        servers.push(Promise.allSettled([url]).then(() => server)); // it can be closed only once it has opened
        return url;
      });
      return async () => {
        assertOpen();
        return listen();
      };
    };
    const privateUrl = serverAt('127.0.0.1', 0);
    return {
      container,
      roots,
      settings,
      listen: serverAt(settings.host, settings.port),
      fetch: async (path, init) => fetch(`${await privateUrl()}/${path.replace(/^\//, '')}`, init),
      async swapCache(choice) {
        assertOpen();
        await cacheSwitch.swap(choice);
      },
      close,
      closeWithin,
      [Symbol.asyncDispose]: close,
    };
  } catch (error) {
    await close().catch(() => {}); // the first error is the one that explains
    throw rootCause(error);
  }
}

/** Calls `make` once, and gives the same result from then on. After a failure, the next call tries again. */
function cacheSuccess<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () =>
    (made ??= make().catch((error: unknown) => {
      made = undefined;
      throw error;
    }));
}
