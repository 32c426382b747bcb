import type { ServiceIdentifier } from 'inversify';

/** A generic method, such as `select`, is stubbed for one type: no function could give rows of every kind. */
type Member<M> = M extends (...parameters: infer P) => infer Result ? (...parameters: P) => Result : M;

type Members<T> = { [Name in keyof T]?: Member<T[Name]> };

/** `await`, JSON and the matchers of test runners look for these on any object, and call what they find. */
const PROBED = ['then', 'toJSON', 'asymmetricMatch'];

/** Stands for the token's whole interface or class. Calling a method that was left out throws, with its name. */
export function stub<T extends object>(token: ServiceIdentifier<T>, members: NoInfer<Members<T>>): T {
  const name = typeof token === 'function' ? token.name : String(Object(token).description ?? token);
  const mayBeMethod = (key: string): boolean => (typeof token === 'function' ? key in token.prototype : true);

  return new Proxy(members as T, {
    get(target, key) {
      if (key in target) return Reflect.get(target, key);
      if (typeof key === 'symbol' || PROBED.includes(key) || !mayBeMethod(key)) return undefined;
      return () => {
        throw new TypeError(`The stub of ${name} has no method ${key}. Add it: stub(${name}, { ${key}: … }).`);
      };
    },
  });
}
