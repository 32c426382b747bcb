// What a project could do with TypeORM before the application bound a DataSource.
import { Container, injectFromBase, named, optional } from 'inversify';
import { DataSource, EventSubscriber } from 'typeorm';
import { expect, test } from 'vitest';
import { DatabaseAdapter, DatabaseError, inject, OrmConfig, ormConfig, Settings, TypeOrmAdapter } from 'plugboard';
import { gadgetsTable, withGadgets } from 'plugboard/testing';
import { dispose } from 'plugboard/wiring';
import { withActions } from '../support/actions.js';
import { createDefaultApp } from '../support/default-app.js';

const gadget = { code: 'a', label: null, weight: 1 };
const gadgetsConfig = (settings) => withGadgets(ormConfig(settings));
const storeGadgets = (container) => container.rebind(OrmConfig).toResolvedValue(gadgetsConfig, [Settings]);

test("a project's own binding of DataSource is the one that its features get", async () => {
  const own = { name: 'own' };
  const feature = withActions(DataSource, { which: (source) => source.name });
  await using app = await createDefaultApp({
    rebind: (container) => [container.bind(DataSource).toConstantValue(own), feature(container)],
  });
  expect(await (await app.fetch('/api/do/which')).json()).toEqual({ result: 'own' });
});

class Reports {
  constructor(@inject(DataSource) source) {
    this.source = source;
  }
}

test.for([
  ['only if none is bound', (c) => c.isBound(DataSource) || c.bind(DataSource).toConstantValue('own')],
  ['for one class', (c) => c.bind(DataSource).toConstantValue('own').whenParentIs(Reports)],
])('so is one that it binds %s', async ([, bindOwn]) => {
  await using app = await createDefaultApp({ rebind: (c) => [bindOwn(c), c.bind(Reports).toSelf()] });
  expect(app.container.get(Reports).source).toBe('own');
});

test('a named binding of its own stands beside the built-in one', async () => {
  class Both {
    constructor(@inject(DataSource) main, @inject(DataSource) @named('archive') archive) {
      this.sources = [main, archive];
    }
  }
  await using app = await createDefaultApp({
    rebind: (c) => [c.bind(DataSource).toConstantValue('own').whenNamed('archive'), c.bind(Both).toSelf()],
  });
  expect(app.container.get(Both).sources).toEqual([expect.any(DataSource), 'own']);
});

test.for([
  ['a named binding', (c) => c.bind(DataSource).toConstantValue('own').whenNamed('archive')],
  ['another token of that name', (c) => c.bind(Symbol.for('DataSource')).toConstantValue('own')],
])('beside %s, the built-in one is there although no class injects it', async ([, rebind]) => {
  await using app = await createDefaultApp({ rebind });
  expect(app.container.get(DataSource)).toBeInstanceOf(DataSource);
});

test.for([
  ['sqlite::memory:', true],
  ['memory:', false],
])('on %s, a feature that can do without is given one: %s', async ([DATABASE_URL, isGiven]) => {
  class Modest {
    constructor(@inject(DataSource) @optional() source) {
      this.source = source;
    }
  }
  await using app = await createDefaultApp({ settings: { DATABASE_URL }, rebind: (c) => c.bind(Modest).toSelf() });
  expect(app.container.get(Modest).source instanceof DataSource).toBe(isGiven);
});

test('each adapter may have an OrmConfig that is bound for it alone', async () => {
  await using app = await createDefaultApp({
    rebind(container) {
      container.rebind(OrmConfig).toResolvedValue(ormConfig, [Settings]).whenParentIs(DatabaseAdapter);
      container.bind(OrmConfig).toResolvedValue(gadgetsConfig, [Settings]).whenParentIs('Archive');
      container.bind('Archive').to(TypeOrmAdapter);
    },
  });
  expect(await (await app.container.getAsync('Archive')).count(gadgetsTable)).toBe(0);
  await expect(app.container.getAsync(DataSource)).rejects.toThrow('needs a binding of OrmConfig');
});

test('closing a second adapter leaves the database to the first', async () => {
  await using app = await createDefaultApp({ rebind: storeGadgets });
  app.container.bind('Job').to(TypeOrmAdapter);
  await (await app.container.getAsync('Job')).close();

  expect(await app.container.get(DatabaseAdapter).count(gadgetsTable)).toBe(0);
});

test('a subclass of the adapter shares the options that it adds, and what a subscriber throws is a DatabaseError', async () => {
  @EventSubscriber()
  class Veto {
    beforeUpdate() {
      throw new Error('vetoed');
    }
  }
  @injectFromBase()
  class Audited extends TypeOrmAdapter {
    constructor(@inject(OrmConfig) config) {
      super({ ...config, subscribers: [Veto] });
    }
  }
  await using app = await createDefaultApp({
    rebind: (container) => [storeGadgets(container), container.rebind(DatabaseAdapter).to(Audited).inSingletonScope()],
  });
  const update = app.container.get(DatabaseAdapter).update(gadgetsTable, { weight: 2 }, { id: 1 });

  await expect(update).rejects.toThrow(DatabaseError);
  await expect(update).rejects.toThrow('vetoed');
  await app.container.get(DatabaseAdapter).insert(gadgetsTable, gadget);
  expect(await app.container.get(DataSource).query('SELECT code FROM gadgets')).toEqual([{ code: 'a' }]);

  app.container.bind('Plain').to(TypeOrmAdapter).inSingletonScope();
  const plain = await app.container.getAsync('Plain');
  expect(await plain.update(gadgetsTable, { weight: 2 }, { id: 1 })).toBe(0); // it has no veto, and so its own database
});

test('the adapter and the DataSource share a database, also where OrmConfig is transient', async () => {
  const neverEqual = (settings) => ({ ...gadgetsConfig(settings), prepareDatabase() {} });
  await using app = await createDefaultApp({
    rebind: (c) => c.rebind(OrmConfig).toResolvedValue(neverEqual, [Settings]),
  });
  await app.container.get(DatabaseAdapter).insert(gadgetsTable, gadget);

  expect(await app.container.get(DataSource).query('SELECT code FROM gadgets')).toEqual([{ code: 'a' }]);
});

test('an adapter with other options, in a child container, has its own database and closes it', async () => {
  await using app = await createDefaultApp();
  const child = new Container({ parent: app.container });
  child.bind(OrmConfig).toConstantValue(gadgetsConfig(app.settings));
  child.bind(DatabaseAdapter).to(TypeOrmAdapter);
  const adapter = await child.getAsync(DatabaseAdapter);

  expect(await adapter.count(gadgetsTable)).toBe(0);
  await dispose(child);
  await expect(adapter.count(gadgetsTable)).rejects.toThrow('not open');
  expect(app.container.get(DataSource).isInitialized).toBe(true);
});

test("a subclass of the adapter keeps its own parameters' defaults", async () => {
  @injectFromBase()
  class Retrying extends TypeOrmAdapter {
    constructor(@inject(OrmConfig) config, retries = 3) {
      super(config);
      this.retries = retries;
    }
  }
  await using app = await createDefaultApp({
    rebind: (container) => container.rebind(DatabaseAdapter).to(Retrying).inSingletonScope(),
  });
  expect(app.container.get(DatabaseAdapter).retries).toBe(3);
});

test.each([
  ['closes the database', false],
  ['leaves it to a feature that has the DataSource', true],
])('closing the adapter %s', async (_, lent) => {
  await using app = await createDefaultApp({ rebind: storeGadgets });
  if (lent) app.container.get(DataSource);
  const adapter = app.container.get(DatabaseAdapter);
  await adapter.close();

  expect(await adapter.count(gadgetsTable).catch(() => 'closed')).toBe(lent ? 0 : 'closed');
});
