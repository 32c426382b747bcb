import type { Container } from 'inversify';
import Koa from 'koa';
import { ServedKoa } from '../src/http/koa-factory.js';
import { clashes } from './clashes.js';

/**
 * Binds the application's Koa instance. Call the result after a project's bindings: if the project has bound a second
 * instance to `Koa`, for a purpose of its own, the token is left to that one.
 */
export function bindKoa(container: Container): () => void {
  const ours = container.bind(Koa).toConstantValue(new Koa()).whenDefault();
  container.bind(ServedKoa).toService(Koa);

  return () => {
    if (!clashes(container, Koa)) return;
    container.unbind(ours.getIdentifier());
    container.rebind(ServedKoa).toConstantValue(new Koa());
  };
}
