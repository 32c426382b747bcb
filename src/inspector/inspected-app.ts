import type { ServiceIdentifier } from 'inversify';
import type { Graph } from '../../kit/src/for-application.js';

/** What the inspector's pages may see and do. They are given this, and not the container. */
export interface InspectedApp {
  /** The graph as it is now, from these roots or else from those of the application. */
  graph(roots?: ServiceIdentifier[]): Promise<Graph>;
  /** The part of it that is the project's own: its controllers and extra roots, with all that they need. */
  features(): Promise<Graph>;
  caches: SwappableCaches;
}

export interface SwappableCaches {
  /** What `swap` takes. */
  readonly names: string[];
  /** The classes of the cache in use: its decorators from the outside in, and last the one that holds the entries. */
  classes(): Promise<string[]>;
  /** Why no swap can work, if that is so. */
  obstacle(): string | undefined;
  swap(name: string): Promise<void>;
}

export const InspectedApp = Symbol('InspectedApp') as ServiceIdentifier<InspectedApp>;
