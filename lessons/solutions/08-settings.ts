// An answer to exercise 8.
import type { Container, ServiceIdentifier } from 'inversify';
import { type Backends, type Environment, inject } from 'plugboard';
import { z } from 'zod';

const schema = z.object({ SHOP_FREE_FROM: z.coerce.number().min(0).default(40) });
export const FreeFrom = Symbol('FreeFrom') as ServiceIdentifier<number>;

export class Postage {
  constructor(@inject(FreeFrom) private readonly freeFrom: number) {}

  costFor(orderTotal: number): number {
    return orderTotal >= this.freeFrom ? 0 : 5;
  }
}

export function configure(container: Container, _backends: Backends, environment: Environment): void {
  container.bind(FreeFrom).toConstantValue(environment.read(schema).SHOP_FREE_FROM);
  container.bind(Postage).toSelf();
}
