import { failedToLoad, loadContainer, type LoadedContainer, UsageError } from '../kit/src/for-command.js';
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
  const { idleTimers } = await import('../src/app/idle-timers.js');
  const { blindSpot } = await import('../src/app/blind-spot.js');
  const { Route } = await import('../src/http/route.js');
  const { Router } = await import('../src/http/router.js');
  const { container, roots } = await compose(await loadProject(projectFile), loadEnvironment());
  const hiddenRoutes = new Router(await container.getAllAsync(Route)).hiddenRoutes();
  return {
    container,
    roots,
    blindSpot,
    warnings: (wiring) => [...idleTimers(wiring), ...hiddenRoutes],
    highlight: ['Cacheable', 'DatabaseAdapter', 'Renderable'],
  };
}
