/**
 * The type of a class that is also a token. With its own type, only a subclass could be bound to it, because the compiler
 * compares private fields too. With this one, any class that has the members of `Contract` fits.
 */
export interface ClassToken<Class extends new (...parameters: never) => Contract, Contract> {
  new (...parameters: ConstructorParameters<Class>): Contract;
  prototype: Contract;
}
