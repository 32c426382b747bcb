export type ServiceKind = 'class' | 'constant' | 'resolved' | 'dynamic' | 'factory' | 'alias';
export type Scope = 'singleton' | 'request' | 'transient';
export type EdgeKind = 'constructor' | 'setter' | 'factory' | 'alias' | 'resolves';

/** What a container would build for some roots, as plain JSON. */
export interface Graph {
  /** Service ids. */
  roots: string[];
  services: Service[];
  edges: Edge[];
  unbound: Unbound[];
}

/** One binding. */
export interface Service {
  /** The token, with `#2`, `#3`… added where several services would share an id. */
  id: string;
  token: string;
  kind: ServiceKind;
  className?: string;
  /** An alias has none. */
  scope?: Scope;
  /** It may fetch dependencies that it does not declare. */
  opaque: boolean;
  /** It is bound in a parent container. */
  inherited: boolean;
}

/** How a dependency is asked for. */
export interface Injection {
  kind: EdgeKind;
  /** The argument's index or the property's name. */
  slot?: string;
  multiple: boolean;
  optional: boolean;
  name?: string;
  tags?: Record<string, string>;
}

export interface Edge extends Injection {
  from: string;
  to: string;
}

/** A token that nothing answers: a root, which has no `from`, or a dependency. */
export type Unbound = { token: string; from?: undefined } | ({ token: string; from: string } & Injection);
