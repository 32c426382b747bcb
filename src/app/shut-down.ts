import { disposeAll, disposeDependents, reachable, throwAll, type Walk } from '../../kit/src/for-application.js';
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

  // A step that fails does not stop the others.
  const errors: unknown[] = [];
  const attempt = async (step: () => unknown): Promise<void> => {
    try {
      await step();
    } catch (error) {
      errors.push(error);
    }
  };

  scopes.refuseNewJobs();
  const jobsTimer = jobsMs === undefined ? undefined : setTimeout(cutOffJobs, jobsMs);
  // Whatever starts jobs, such as a timer, stops at once. One that requests use must wait until they have finished.
  const stopStartersOfJobs = (among: Walk): Promise<void> =>
    scopes.allowJobsDuring(() => disposeDependents(among, ScopeRunner));
  await Promise.all([
    attempt(async () => stopStartersOfJobs(unusedByRequests(wiring(), await container.getAllAsync(Route)))),
    ...servers.map((server) => attempt(async () => (await server).close(cutOffRequests))),
  ]);
  // An action can outlive its answer, as when middleware has answered in its place. The server does not wait for that.
  if (scopes.cutOff('request')) allFinished = false;
  await attempt(() => stopStartersOfJobs(wiring()));
  await scopes.close();
  clearTimeout(jobsTimer);
  await attempt(() => disposeAll(wiring()));
  await attempt(() => cleanUp?.());

  throwAll(errors);
  return allFinished;
}

/** The wiring without the bindings that the middleware or a controller depends on. */
function unusedByRequests(wiring: Walk, routes: Route[]): Walk {
  const tokens = new Set<unknown>([KoaFactory, ...routes.map(({ controller }) => controller)]);
  const starts = wiring.nodes.filter(({ binding }) => tokens.has(binding.token));
  const used = new Set([...reachable(starts, (node) => node.targets).keys()].map(({ binding }) => binding));
  return { ...wiring, extras: wiring.extras.filter((binding) => !used.has(binding)) };
}
