import { KoaFactory } from '../http/koa-factory.js';
import { Environment } from '../settings/environment.js';
import { madeOnlyFrom } from '../../kit/src/dependents.js';
import type { Walk } from '../../kit/src/walk.js';
import type { Composition } from './compose.js';

export async function openRoots({ container, roots, scopes }: Composition, wiring: Walk): Promise<void> {
  // A bad setting of a feature stops the start before anything opens, as one of the application's does.
  for (const token of madeOnlyFrom(wiring, Environment)) await container.getAllAsync(token);
  await container.getAsync(KoaFactory);
  // Building each root once opens the singletons, such as the database. From here on a plain `get` gives them.
  for (const root of roots) if (root !== KoaFactory) await scopes.run(root, () => {});
}
