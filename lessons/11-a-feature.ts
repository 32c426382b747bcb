import { createTestApp } from 'plugboard/testing';
import { pricesModule } from './shop/prices-module.js';
import * as shop from './shop/shop-project.js';

await using app = await createTestApp({ project: shop, rebind: (container) => container.load(pricesModule) });

for (const path of ['/api/prices/Emma', '/api/prices/Emma', '/api/prices/Ulysses']) {
  const response = await app.fetch(path);
  console.log(`GET ${path}:`, response.status, await response.text());
}
