import type { Newable, ServiceIdentifier } from 'inversify';

/** A feature may bind one: the class that /wiring/injection shows as its example of constructor injection. */
export interface ConstructorExample {
  type: Newable;
  /** Its source, from the package's root. */
  file: string;
}

export const ConstructorExample = Symbol.for('ConstructorExample') as ServiceIdentifier<ConstructorExample>;
