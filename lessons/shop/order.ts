import type { Catalog } from './catalog.js';

/** It needs a catalog, which the container has, and a title, which only the customer knows. */
export class Order {
  constructor(
    private readonly catalog: Catalog,
    readonly title: string,
  ) {}

  total(): Promise<number> {
    return this.catalog.price(this.title);
  }
}
