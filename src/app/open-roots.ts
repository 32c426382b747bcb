import { warn } from '../contracts/warn.js';
import { KoaFactory } from '../http/koa/koa-factory.js';
import { Environment } from '../settings/environment.js';
import type { Node, Walk } from '../../kit/src/for-application.js';
import type { Composition } from './compose.js';
import { idleTimers } from './idle-timers.js';

/** Builds the roots, in the order that shows a mistake before anything has opened. */
export async function openRoots({ container, roots, scopes }: Composition, wiring: Walk): Promise<KoaFactory> {
  // A bad setting of a feature stops the start before anything opens, as one of the application's does.
  const ownSettings = new Set(wiring.nodes.filter(readsSettings).map(({ binding }) => binding.token));
  for (const token of ownSettings) await container.getAllAsync(token);
  // The guard refuses unsafe settings when it is built, and that must come before the database is created.
  const koaFactory = await scopes.getShared(KoaFactory);
  // Building each root once opens the singletons, such as the database. From here on a plain `get` gives them.
  for (const root of roots) if (root !== KoaFactory) await scopes.run(root, () => {});
  idleTimers(wiring).forEach(warn);
  return koaFactory;
}

/** It is bound as `toResolvedValue(read, [Environment])`. */
function readsSettings({ binding, needs }: Node): boolean {
  return binding.kind === 'resolved' && needs.length === 1 && needs[0]?.request.token === Environment;
}
