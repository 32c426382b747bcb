import type { Container, ServiceIdentifier } from 'inversify';
import type { Cacheable } from '../contracts/cacheable.js';

/** What the composition root shares with the inspector. */
export interface InspectedApp {
  container: Container;
  roots: ServiceIdentifier[];
  cacheSwitch: {
    names: string[];
    className: string;
    swap(name: string): Promise<void>;
    onBind: ((token: ServiceIdentifier<Cacheable>) => void) | undefined;
  };
}

export const InspectedApp = Symbol.for('InspectedApp') as ServiceIdentifier<InspectedApp>;
