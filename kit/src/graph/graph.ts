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

/** The name or the tags of a request, or those that a binding accepts. */
export interface Label {
  name?: string;
  tags?: Record<string, string>;
}

/** One binding. */
export interface Service extends Label {
  /** The token, with `#2`, `#3`… added where several services would share an id. */
  id: string;
  token: string;
  kind: ServiceKind;
  /** The class that it builds, or that its constant is an instance of. */
  className?: string;
  /** For an alias: the classes that it leads to, or the token of a service that is no class. */
  leadsTo?: string[];
  /** An alias has none. */
  scope?: Scope;
  /** It may fetch dependencies that it does not declare. */
  opaque: boolean;
  /** It is bound in a parent container. */
  inherited: boolean;
}

/** How a dependency is asked for. */
export interface Injection extends Label {
  kind: EdgeKind;
  /** The argument's index or the property's name. */
  slot?: string;
  multiple: boolean;
  optional: boolean;
}

export interface Edge extends Injection {
  from: string;
  to: string;
}

/** A token that nothing answers: a root, which has no `from`, or a dependency. */
export type Unbound = { token: string; from?: undefined } | ({ token: string; from: string } & Injection);
