import type { BlindSpot } from '../kit/src/blind-spots.js';
import { failedToLoad, loadContainer, type LoadedContainer } from '../kit/src/command/load-container.js';
import { UsageError } from '../kit/src/command/usage-error.js';
import { explainsItself } from './explains-itself.js';

export function loadModuleOrApplication(
  module: string | undefined,
  projectFile: string | undefined,
): Promise<LoadedContainer> {
  if (module !== undefined && projectFile !== undefined)
    throw new UsageError('Name a MODULE or a --project, not both.');
  return (module === undefined ? loadApplication(projectFile) : loadContainer(module)).catch((error: unknown) => {
    if (explainsItself(error)) throw new UsageError(error.message, { cause: error.cause });
    throw failedToLoad(module ?? projectFile ?? 'The application', error);
  });
}

async function loadApplication(projectFile: string | undefined): Promise<LoadedContainer> {
  const { compose } = await import('../src/app/compose.js');
  const { loadProject } = await import('./load-project.js');
  const { loadEnvironment } = await import('../src/settings/environment.js');
  const { idleTimers, runsJobs } = await import('../src/app/idle-timers.js');
  const { KoaFactory } = await import('../src/http/koa-factory.js');
  const { container, roots } = await compose(await loadProject(projectFile), loadEnvironment());
  // KoaFactory runs the controllers, and those are roots.
  const blindSpot: BlindSpot = (node) =>
    runsJobs(node) && node.later.length === 0 && node.binding.token !== KoaFactory
      ? 'it is given ScopeRunner. List its jobs in `static resolves`.'
      : undefined;
  return {
    container,
    roots,
    blindSpot,
    warnings: idleTimers,
    highlight: ['Cacheable', 'DatabaseAdapter', 'Renderable'],
  };
}
