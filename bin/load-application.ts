import { failedToLoad, loadContainer, type LoadedContainer } from '../kit/src/command/load-container.js';
import { UsageError } from '../kit/src/command/usage-error.js';
import { explainsItself } from './explains-itself.js';

export function loadModuleOrApplication(module: string | undefined): Promise<LoadedContainer> {
  return (module === undefined ? loadApplication() : loadContainer(module)).catch((error: unknown) => {
    if (explainsItself(error)) throw new UsageError(error.message, { cause: error.cause });
    throw failedToLoad(module ?? 'The application', error);
  });
}

async function loadApplication(): Promise<LoadedContainer> {
  const { compose } = await import('../container/compose.js');
  const { loadEnvironment } = await import('../src/settings/environment.js');
  const { container, roots } = await compose(loadEnvironment());
  return { container, roots, highlight: ['Cacheable', 'DatabaseAdapter', 'Renderable'] };
}
