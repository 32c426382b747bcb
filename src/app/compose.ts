import { Container, type ServiceIdentifier } from 'inversify';
import { CacheSwitch } from '../cache/cache-switch.js';
import { Logger } from '../contracts/logger.js';
import { ProjectInfo, UNNAMED_PROJECT } from '../contracts/project-info.js';
import { Database } from '../database/database.js';
import { OrmConfig } from '../database/orm-config.js';
import { ormConfigOf } from '../database/orm-options.js';
import { httpModule } from '../http/http-module.js';
import { KoaFactory } from '../http/koa-factory.js';
import { Route } from '../http/route.js';
import { type Configuration, Environment } from '../settings/environment.js';
import { Settings } from '../settings/settings.js';
import { loadBackends } from './backends.js';
import { createLogger } from './create-logger.js';
import { bindKoa, offerDataSource, separateProjectsKoa } from './library-bindings.js';
import type { Project } from './project.js';
import { bindRequestScopes, type RequestScopes } from './request-scopes.js';

export type Rebind = (container: Container) => unknown;

export interface Composition {
  container: Container;
  /** What the application asks the container for. All else is built because one of these needs it. */
  roots: ServiceIdentifier[];
  cacheSwitch: CacheSwitch;
  scopes: RequestScopes;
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

  const backends = await loadBackends(settings);
  for (const bindMore of [() => project.configure(container, backends, environment), () => rebind?.(container)]) {
    await bindMore();
    separateProjectsKoa(container, koa);
  }
  offerDataSource(container, settings);

  const roots: ServiceIdentifier[] = [KoaFactory, ...(project.extraRoots ?? [])];
  const cacheSwitch = new CacheSwitch(container, project.swappableCaches ?? {});
  if (settings.inspector) {
    const { installInspector } = await import('../inspector/install-inspector.js');
    installInspector({ container, roots, cacheSwitch });
  }
  roots.push(...new Set(container.getAll(Route).map(({ controller }) => controller)));
  return { container, roots, cacheSwitch, scopes };
}
