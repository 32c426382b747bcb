import { Container, type ServiceIdentifier } from 'inversify';
import { check, type Walk, walkAll } from '../../kit/src/for-application.js';
import { Logger } from '../contracts/logger.js';
import { ProjectInfo, UNNAMED_PROJECT } from '../contracts/project-info.js';
import { Database } from '../database/database.js';
import { OrmConfig } from '../database/orm-config.js';
import { ormConfigOf } from '../database/orm-options.js';
import { httpModule } from '../http/http-module.js';
import { KoaFactory } from '../http/koa/koa-factory.js';
import { Route } from '../http/route.js';
import { type Configuration, Environment } from '../settings/environment.js';
import { Settings } from '../settings/settings.js';
import { loadBackends } from './backends.js';
import { CacheSwitch } from './cache-switch.js';
import { createLogger } from './create-logger.js';
import { throwExplained } from './explain-mistakes.js';
import { bindKoa, offerDataSource, separateProjectsKoa } from './library-bindings.js';
import type { Project } from './project.js';
import { bindRequestScopes, type RequestScopes } from './scopes/request-scopes.js';
import { WiringError } from './wiring-error.js';

export type Rebind = (container: Container) => unknown;

export interface Composition {
  container: Container;
  /** What the application asks the container for. All else is built because one of these needs it. */
  roots: ServiceIdentifier[];
  cacheSwitch: CacheSwitch;
  scopes: RequestScopes;
  /** What each binding needs, as it is now. */
  wiring(this: void): Walk;
}

/** Makes a fresh container: first what every application has, then the project's bindings. Nothing is opened yet. */
export async function compose(
  project: Project,
  { settings, environment }: Configuration,
  rebind?: Rebind,
): Promise<Composition> {
  const { name = UNNAMED_PROJECT.name, version = UNNAMED_PROJECT.version, license } = project;
  const container = new Container();
  container.bind(ProjectInfo).toConstantValue({ name, version, license });
  container.bind(Settings).toConstantValue(settings);
  container.bind(Environment).toConstantValue(environment);
  container.bind(Logger).toConstantValue(await createLogger(settings));
  container
    .bind(OrmConfig)
    .toResolvedValue((settings: Settings) => ormConfigOf(project, settings), [Settings])
    .inSingletonScope();
  container.bind(Database).toSelf().inSingletonScope();
  const scopes = bindRequestScopes(container);
  const koa = bindKoa(container);
  container.load(httpModule);

  const backends = await loadBackends(settings).catch(throwExplained);
  for (const bindMore of [() => project.configure(container, backends, environment), () => rebind?.(container)]) {
    await Promise.resolve().then(bindMore).catch(throwExplained);
    separateProjectsKoa(container, koa);
  }
  offerDataSource(container, settings);

  const roots: ServiceIdentifier[] = [KoaFactory, ...(project.extraRoots ?? [])];
  const cacheSwitch = new CacheSwitch(container, project.swappableCaches ?? {});
  if (settings.inspector) {
    const { installInspector } = await import('./install-inspector.js');
    installInspector(container, roots, cacheSwitch);
  }
  roots.push(...new Set((await routesOf(container)).map(({ controller }) => controller)));

  let walked: { changes: number; wiring: Walk } | undefined;
  function wiring(): Walk {
    const { changes } = scopes.planner;
    if (walked?.changes !== changes) walked = { changes, wiring: walkAll(container, roots) };
    return walked.wiring;
  }
  return { container, roots, cacheSwitch, scopes, wiring };
}

/** The wiring check needs the routes, so they are built before it. If that fails, the check may still know why. */
async function routesOf(container: Container): Promise<Route[]> {
  try {
    return await container.getAllAsync(Route);
  } catch (error) {
    const faults = check(container, [{ token: Route, all: true }]);
    throw faults.length > 0 ? new WiringError(faults) : error;
  }
}
