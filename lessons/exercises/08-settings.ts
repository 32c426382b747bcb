// Exercise 8. Check it with: npm run exercise -- 8
//
// Postage is free for an order of at least SHOP_FREE_FROM. But Postage has a hidden dependency: process.env.
// 1. Inject the value, so that it can also come from .env or from a test's settings. The default stays 40.
// 2. A value that is no number, or is below 0, must stop the start.
import type { Container, ServiceIdentifier } from 'inversify';
import { type Backends, type Environment, inject } from 'plugboard';
import { z } from 'zod';

export class Postage {
  costFor(orderTotal: number): number {
    return orderTotal >= Number(process.env.SHOP_FREE_FROM ?? 40) ? 0 : 5;
  }
}

export function configure(container: Container, _backends: Backends, environment: Environment): void {
  container.bind(Postage).toSelf();
}
