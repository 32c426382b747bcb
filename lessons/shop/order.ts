import type { Catalog } from './catalog.js';

/** The container has the catalog, and knows the customer from the request. Only the caller knows the title. */
export class Order {
  constructor(
    private readonly catalog: Catalog,
    readonly customer: string | undefined,
    readonly title: string,
  ) {}

  async describe(): Promise<string> {
    return `${this.customer} orders ${this.title} for ${await this.catalog.price(this.title)}`;
  }
}
