import { Container, type ServiceIdentifier } from 'inversify';
import { ormConfig } from '../ormconfig.js';
import { loadBackends } from '../src/app/backends.js';
import { CacheSwitch } from '../src/cache/cache-switch.js';
import { CurrentRequest } from '../src/contracts/current-request.js';
import { Logger } from '../src/contracts/logger.js';
import { ScopeRunner } from '../src/contracts/scope-runner.js';
import { Database } from '../src/database/database.js';
import { OrmConfig } from '../src/database/orm-config.js';
import { httpModule } from '../src/http/http-module.js';
import { KoaFactory } from '../src/http/koa-factory.js';
import { Route } from '../src/http/route.js';
import { createLogger } from '../src/app/create-logger.js';
import { type Configuration, Environment } from '../src/settings/environment.js';
import { Settings } from '../src/settings/settings.js';
import { bindDataSource } from './bind-data-source.js';
import { bindKoa } from './bind-koa.js';
import { configure, extraRoots, swappableCaches } from './container.config.js';
import { RequestScopes } from '../src/app/request-scopes.js';

export type Rebind = (container: Container) => unknown;

export interface Composition {
  container: Container;
  /** What the application asks the container for. All else is built because one of these needs it. */
  roots: ServiceIdentifier[];
  cacheSwitch: CacheSwitch;
  scopes: RequestScopes;
}

/** Makes a fresh container with all its bindings. Nothing is built or opened yet. */
export async function compose({ settings, environment }: Configuration, rebind?: Rebind): Promise<Composition> {
  const container = new Container();
  const scopes = new RequestScopes(container);
  container.bind(Settings).toConstantValue(settings);
  container.bind(Environment).toConstantValue(environment);
  container.bind(Logger).toConstantValue(await createLogger(settings));
  container.bind(OrmConfig).toResolvedValue(ormConfig, [Settings]).inSingletonScope();
  container.bind(Database).toSelf().inSingletonScope();
  container.bind(ScopeRunner).toConstantValue(scopes);
  container
    .bind(CurrentRequest)
    .toResolvedValue(() => scopes.currentRequest())
    .inRequestScope();
  const yieldToOwnKoa = bindKoa(container);
  container.load(httpModule);
  configure(container, await loadBackends(settings));
  yieldToOwnKoa();
  await rebind?.(container);
  yieldToOwnKoa();
  bindDataSource(container, settings);

  const roots: ServiceIdentifier[] = [KoaFactory, ...extraRoots];
  const cacheSwitch = new CacheSwitch(container, swappableCaches);
  if (settings.inspector) {
    const { installInspector } = await import('../src/inspector/install-inspector.js');
    installInspector({ container, roots, cacheSwitch });
  }
  roots.push(...new Set(container.getAll(Route).map(({ controller }) => controller)));
  return { container, roots, cacheSwitch, scopes };
}
