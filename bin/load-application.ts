import { failedToLoad, loadSubject, type Subject } from '../kit/src/command/load-subject.js';
import { UsageError } from '../kit/src/command/usage-error.js';
import { explainsItself } from './explains-itself.js';

export function loadModuleOrApplication(module: string | undefined): Promise<Subject> {
  return (module === undefined ? loadApplication() : loadSubject(module)).catch((error: unknown) => {
    if (explainsItself(error)) throw new UsageError(error.message, { cause: error.cause });
    throw failedToLoad(module ?? 'The application', error);
  });
}

async function loadApplication(): Promise<Subject> {
  const { compose } = await import('../container/compose.js');
  const { loadEnvironment } = await import('../src/settings/environment.js');
  const { container, roots } = await compose(loadEnvironment());
  return { container, roots, highlight: ['Cacheable', 'DatabaseAdapter', 'Renderable'] };
}
