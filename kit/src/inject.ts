// Inversify's own two decorators. Theirs take any token for any parameter; these types make the compiler compare them.
import * as inversify from 'inversify';

/** A class is taken by its prototype, so that a generic one, such as `Repository`, fits `Repository<User>`. */
type Token<T> = { prototype: T } | inversify.ServiceIdentifier<T> | inversify.LazyServiceIdentifier<T>;

export const inject = inversify.inject as <T>(token: Token<T>) => Injection<Known<T>>;

export const multiInject = inversify.multiInject as <T>(
  token: Token<T>,
  options?: Parameters<typeof inversify.multiInject>[1],
) => Injection<Known<T>[]>;

/** A token with no type, such as a plain string, gives `never`, which fits anywhere. */
type Known<T> = unknown extends T ? never : T;

/**
 * A decorator is told its place: an index for a constructor's parameter, a descriptor for a setter, none for a field.
 * Inversify's `decorate` tells it only that the name is some string, so nothing is compared there.
 */
type Injection<Given> = <Target, Name extends string | symbol | undefined, const Place = undefined>(
  target: Target & (string extends Name ? unknown : Fit<Given, WantedAt<Target, Name, Place>>),
  name: Name,
  place?: Place,
) => void;

type WantedAt<Target, Name, Place> = Place extends number
  ? ParameterOf<Target, Place>
  : Place extends TypedPropertyDescriptor<infer Value>
    ? Value
    : Target[Name & keyof Target];
type ParameterOf<Class, Index extends number> = Class extends abstract new (...parameters: infer All) => unknown
  ? All[Index]
  : never;

/** Where the compiler hides the wanted type from a decorator, as for a private field, anything fits. */
type Fit<Given, Wanted> = [Wanted] extends [undefined]
  ? unknown
  : [Given] extends [Wanted]
    ? unknown
    : Mismatch<Given, Wanted>;

/** No class has these two properties, so the compiler refuses the decorator, and prints both types. */
interface Mismatch<Given, Wanted> {
  theTokenGives: Given;
  butThisTakes: Wanted;
}
