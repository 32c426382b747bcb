import { disposeAll, disposeDependents, reachable, runAll, type Walk } from '../../kit/src/for-application.js';
import { logSafely } from '../contracts/log-safely.js';
import { Logger } from '../contracts/logger.js';
import { ScopeRunner } from '../contracts/scope-runner.js';
import type { HttpServer } from '../http/http-server.js';
import { KoaFactory } from '../http/koa/koa-factory.js';
import { Route } from '../http/route.js';
import type { Composition } from './compose.js';

/**
 * Lets the running requests and jobs finish, and then closes the services. Requests have the server's own time limit.
 * Jobs have `jobsMs`, if it is given. Gives `false` if anything was cut off.
 */
export async function shutDown(
  { container, scopes, wiring }: Composition,
  servers: Promise<HttpServer>[],
  { jobsMs, cleanUp }: { jobsMs?: number; cleanUp?: () => unknown },
): Promise<boolean> {
  let allFinished = true;
  const cutOffRequests = (): void => {
    allFinished = false;
    if (scopes.cutOff('request')) return;
    logSafely(container.get(Logger), 'error', {}, 'The shutdown cut off a request outside any controller');
  };
  const cutOffJobs = (): void => {
    if (scopes.cutOff('job')) allFinished = false;
  };

  scopes.refuseNewJobs();
  const jobsTimer = jobsMs === undefined ? undefined : setTimeout(cutOffJobs, jobsMs);
  // Whatever starts jobs, such as a timer, stops at once. One that requests use must wait until they have finished.
  const stopStartersOfJobs = (among: Walk): Promise<void> =>
    scopes.allowJobsDuring(() => disposeDependents(among, ScopeRunner));
  const stopping = [
    container.getAllAsync(Route).then((routes) => stopStartersOfJobs(unusedByRequests(wiring(), routes))),
    ...servers.map(async (server) => (await server).close(cutOffRequests)),
  ];
  await Promise.allSettled(stopping);
  // An action can outlive its answer, as when middleware has answered in its place. The server does not wait for that.
  if (scopes.cutOff('request')) allFinished = false;
  await runAll([
    ...stopping.map((outcome) => () => outcome),
    () => stopStartersOfJobs(wiring()),
    () => scopes.close().then(() => clearTimeout(jobsTimer)),
    () => disposeAll(wiring()),
    () => cleanUp?.(),
  ]);
  return allFinished;
}

/** The wiring without the bindings that the middleware or a controller depends on. */
function unusedByRequests(wiring: Walk, routes: Route[]): Walk {
  const tokens = new Set<unknown>([KoaFactory, ...routes.map(({ controller }) => controller)]);
  const starts = wiring.nodes.filter(({ binding }) => tokens.has(binding.token));
  const used = new Set([...reachable(starts, (node) => node.targets).keys()].map(({ binding }) => binding));
  return { ...wiring, extras: wiring.extras.filter((binding) => !used.has(binding)) };
}
