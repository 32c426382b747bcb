// `Koa` and `DataSource` are classes of other libraries, so a project may have bound them for a purpose of its own.
import type { BindingIdentifier, Container, Newable } from 'inversify';
import Koa from 'koa';
import { DataSource } from 'typeorm';
import { boundClass, check, Registry, walkAll } from '../../kit/src/for-application.js';
import { DatabaseAdapter } from '../contracts/database-adapter.js';
import { StartError } from '../contracts/start-error.js';
import { Database } from '../database/database.js';
import { Sqlite3Adapter } from '../database/sqlite3-adapter.js';
import { ServedKoa } from '../http/koa/koa-factory.js';
import { Settings } from '../settings/settings.js';

/** It is bound before the project's own bindings, so that `configure` can get it or rebind it. */
export function bindKoa(container: Container): BindingIdentifier {
  container.bind(ServedKoa).toService(Koa);
  return container.bind(Koa).toConstantValue(new Koa()).whenDefault().getIdentifier();
}

/** If the project has bound a second instance to `Koa`, the token is left to that one. Ours still serves the routes. */
export function separateProjectsKoa(container: Container, ours: BindingIdentifier): void {
  if (unbindIfAmbiguous(container, Koa, ours)) container.rebind(ServedKoa).toConstantValue(new Koa());
}

/** Call it once all else is bound. It leaves the token to a binding of the project's own. */
export function offerDataSource(container: Container, settings: Settings): void {
  if (container.isBound(DataSource)) return;
  if (whyNoDataSource(container, settings) && isOnlyOptional(container)) return;
  // `isBound` is false for a binding with a condition, such as `whenParentIs`, so there may still be one.
  unbindIfAmbiguous(container, DataSource, bindDataSource(container));
}

/** Nothing opens until a feature asks for it. */
function bindDataSource(container: Container): BindingIdentifier {
  function open(database: Database, settings: Settings): DataSource | Promise<DataSource> {
    const reason = whyNoDataSource(container, settings);
    if (reason) throw new StartError(`A feature asks for TypeORM's DataSource, ${reason}`);
    return database.openForFeatures();
  }
  const bound = container.bind(DataSource).toResolvedValue(open, [Database, Settings]);
  return bound.inSingletonScope().whenDefault().getIdentifier();
}

/** A named binding can stand beside ours, and one with `whenParentIs` cannot. Only the wiring check can tell. */
function unbindIfAmbiguous(container: Container, type: Newable, ours: BindingIdentifier): boolean {
  if (new Registry(container).of(type).length < 2) return false;
  const isAmbiguous = check(container).some(({ kind, path }) => kind === 'ambiguous' && path.at(-1) === type.name);
  if (isAmbiguous) container.unbind(ours);
  return isAmbiguous;
}

/** Some feature asks for the `DataSource`, and each that does has marked it as optional. */
function isOnlyOptional(container: Container): boolean {
  const needs = walkAll(container).nodes.flatMap((node) => [...node.needs, ...node.later]);
  const unmet = needs.filter(
    ({ request, targets, undecided }) => request.token === DataSource && targets.length + undecided.length === 0,
  );
  return unmet.length > 0 && unmet.every(({ request }) => request.optional);
}

function whyNoDataSource(container: Container, { database: { kind } }: Settings): string | undefined {
  if (kind === 'sqlite3' || kind === 'memory' || kind === 'module') {
    return (
      `but DATABASE_URL is ${kind === 'module' ? 'a module' : `${kind}:`}, which TypeORM cannot open. ` +
      'Use sqlite:PATH, sqlite::memory:, postgres://… or mysql://….'
    );
  }
  if (boundClass(new Registry(container), DatabaseAdapter) !== Sqlite3Adapter) return undefined;
  return 'which cannot share a file with Sqlite3Adapter. Bind TypeOrmAdapter.';
}
