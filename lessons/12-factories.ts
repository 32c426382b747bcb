import type { ServiceIdentifier } from 'inversify';
import { CurrentRequest, ScopeRunner } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import { Catalog } from './shop/catalog.js';
import { Order } from './shop/order.js';
import * as shop from './shop/shop-project.js';

export type OrderFactory = (title: string) => Order;
export const OrderFactory = Symbol('OrderFactory') as ServiceIdentifier<OrderFactory>;

function orderFactory(catalog: Catalog, request: CurrentRequest): OrderFactory {
  return (title) => new Order(catalog, request.user, title);
}

await using app = await createTestApp({
  project: shop,
  rebind(container) {
    container.bind(OrderFactory).toResolvedValue(orderFactory, [Catalog, CurrentRequest]);
  },
});

// Each run stands for one request. Its third argument says who sent it.
const scopes = app.container.get(ScopeRunner);
for (const user of ['Ann', 'Bob']) {
  const caller = { describe: () => ({ id: `request of ${user}`, user }) };
  console.log(await scopes.run(OrderFactory, (makeOrder) => makeOrder('Emma').describe(), caller));
}
