import type { Newable, ServiceIdentifier } from 'inversify';
import { nameOf } from '../names.js';
import { hasMethod, inCode, stubProxy } from './stub-proxy.js';

/** A generic method, such as `select`, is stubbed for one type: no function could give rows of every kind. */
type Member<M> = M extends (...parameters: infer P) => infer Result ? (...parameters: P) => Result : M;

type Members<T> = { [Name in keyof T]?: Member<T[Name]> };

/** Asks for every member that is not a method. */
type EveryProperty<T> = {
  [Name in keyof T as NonNullable<T[Name]> extends (...parameters: never) => unknown ? never : Name]-?: unknown;
};

type ClassToken<T> = Newable<T> | (abstract new (...parameters: never) => T);

/** `Known` is the types whose properties the function knows by name, so that a caller may leave them out. */
export interface Stub<Known = never> {
  /** Stands for an instance of the class. Calling a method that was left out throws, with its name. */
  <T extends object>(token: ClassToken<T>, members: NoInfer<Members<T>>): T;
  /** Stands for the token's whole interface. Calling a method that was left out throws, with its name. */
  <T extends object>(
    token: ServiceIdentifier<T>,
    members: NoInfer<Members<T> & (T extends Known ? unknown : EveryProperty<T>)>,
  ): T;
  /**
   * @deprecated Give every property, if only as `undefined`. Types are gone at run time, so the stub takes a property
   * that was left out for a method, and a method is truthy.
   */
  <T extends object>(token: ServiceIdentifier<T>, members: NoInfer<Members<T>>): T;
}

/** Makes a `stub` function. `isProperty` tells it what it cannot see: which members of a token are not methods. */
export function createStub<Known>(isProperty: (token: string | symbol, name: string) => boolean): Stub<Known> {
  return <T extends object>(token: ServiceIdentifier<T>, members: object): T => {
    const name = nameOf(token);
    if (Object(members) !== members)
      throw new TypeError(`Give the stub of ${name} its members: stub(${inCode(name)}, {}).`);
    if (typeof token !== 'function')
      return stubProxy(members, { name, isMethod: (key) => !isProperty(token, key) }) as T;

    const prototype = token.prototype as object;
    return stubProxy(members, { name, prototype, isMethod: (key) => hasMethod(prototype, key) }) as T;
  };
}

export const stub: Stub = createStub(() => false);
