import { decorate, inject, injectable, type Container, type Newable, type ServiceIdentifier } from 'inversify';

/** A class with this name whose constructor takes these tokens. */
export function classOf(name: string, ...tokens: ServiceIdentifier[]): Newable<object> {
  const type = Object.defineProperty(class {}, 'name', { value: name });
  decorate(injectable(), type);
  tokens.forEach((token, index) => decorate(inject(token), type, index));
  return type;
}

/** Binds `token` to a class of the same name that depends on `tokens`. */
export function service(container: Container, token: string, ...tokens: ServiceIdentifier[]) {
  return container.bind<object>(token).to(classOf(token, ...tokens));
}

/** `S0` to `S<count - 1>`, each depending on the next `width`: with a width over 1, paths grow exponentially. */
export function ladder(container: Container, count: number, width: number, last: string[] = []) {
  for (let index = 0; index < count; index++) {
    const next = Array.from({ length: Math.min(width, count - 1 - index) }, (_, step) => `S${index + step + 1}`);
    service(container, `S${index}`, ...(next.length > 0 ? next : last));
  }
}
