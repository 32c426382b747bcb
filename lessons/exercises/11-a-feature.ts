// Exercise 11. Check it with: npm run exercise -- 11
//
// Add a wish list to the shop. The checker loads wishesModule into a test app, in which Catalog is already bound.
//   POST /api/wishes/:title   adds the book to the list, and answers with the status 204 (set ctx.status).
//   GET  /api/wishes          answers with the titles and their total price: { "titles": ["Emma"], "total": 33 }
// The shop has one list, in memory. Each new application starts with an empty list.
import { ContainerModule } from 'inversify';
import { type Context, inject, Route, route } from 'plugboard';
import { Catalog } from '../shop/catalog.js';

export const wishesModule = new ContainerModule(({ bind }) => {
  // Your bindings go here.
});
