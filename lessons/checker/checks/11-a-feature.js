import { isDeepStrictEqual } from 'node:util';
import { BookDatabase } from '../../shop/book-database.js';
import { show } from '../helpers.js';
import { openApp } from '../open-app.js';
import { must } from '../wrong-answer.js';

const database = { netPrice: async (title) => (title === 'Emma' ? 20 : 100) };

async function withShop(wishesModule, use) {
  const { app, errors } = await openApp((container) => {
    container.rebind(BookDatabase).toConstantValue(database);
    return container.load(wishesModule);
  });
  async function request(method, path, status) {
    const response = await app.fetch(path, { method });
    const body = await response.text();
    must(errors.length === 0, `${method} ${path} threw ${errors[0]}`);
    must(response.status === status, `${method} ${path} must answer ${status}, but it answered ${response.status}.`);
    return response.headers.get('content-type')?.includes('json') ? JSON.parse(body) : body;
  }
  try {
    await use({
      add: (title) => request('POST', `/api/wishes/${title}`, 204),
      async expectList(when, expected, advice = '') {
        const list = await request('GET', '/api/wishes', 200);
        must(
          isDeepStrictEqual(list, expected),
          `${when}, the list must be ${show(expected)}.\nIt is ${show(list)}.${list?.titles?.length === 0 ? advice : ''}`,
        );
      },
    });
  } finally {
    await app.close();
  }
}

export async function check({ wishesModule }) {
  await withShop(wishesModule, async ({ add, expectList }) => {
    await add('Emma');
    await add('Ulysses');
    const when = "After two wishes, for books that cost 22 and 110 in the checker's Catalog";
    await expectList(when, { titles: ['Emma', 'Ulysses'], total: 132 }, ' Does the list live longer than one request?');
  });
  await withShop(wishesModule, ({ expectList }) => expectList('In a second application', { titles: [], total: 0 }));
}
