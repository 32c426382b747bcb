import type { Container } from 'inversify';
import Koa from 'koa';
import { check } from '../kit/src/check.js';
import type { Fault } from '../kit/src/fault.js';
import { Registry } from '../kit/src/internals.js';
import { ServedKoa } from '../src/http/koa-factory.js';

/**
 * Binds the application's Koa instance. Call the result after a project's bindings: if the project has bound a second
 * instance to `Koa`, for a purpose of its own, the token is left to that one.
 */
export function bindKoa(container: Container): () => void {
  const ours = container.bind(Koa).toConstantValue(new Koa()).whenDefault();
  container.bind(ServedKoa).toService(Koa);

  return () => {
    const bindings = new Registry(container).all().filter(({ token }) => token === Koa);
    // A named binding can stand beside ours, so only the wiring check can tell whether the two clash.
    if (bindings.length < 2 || !check(container).some(isClash)) return;
    container.unbind(ours.getIdentifier());
    container.rebind(ServedKoa).toConstantValue(new Koa());
  };
}

// The class that the package `koa` exports is called Application.
const isClash = ({ kind, path }: Fault): boolean => kind === 'ambiguous' && path.at(-1) === Koa.name;
