import * as oldest from 'inversify-7.10';
import * as version7 from 'inversify-7.11';
import * as version8 from 'inversify-8.2';
import { expect, test, vi } from 'vitest';
import { check, dispose, inspect } from '../../src/wiring.js';

test.for([
  ['7.10', oldest],
  ['7.11', version7],
  ['8.2', version8],
])('a container of Inversify %s is inspected, checked and closed', async ([, other]) => {
  const stop = vi.fn();
  class Shop {
    constructor(@other.inject(new other.LazyServiceIdentifier(() => 'Visitor')) readonly visitor: object) {}

    @other.preDestroy() stop() {
      stop();
    }
  }
  class Kiosk extends Shop {}
  const container = new other.Container();
  container.bind(Shop).toSelf().inSingletonScope();
  container.bind(Kiosk).toSelf();
  container.bind('Visitor').toResolvedValue(vi.fn()).inRequestScope();
  container.get(Shop);

  expect(inspect(container).edges).toMatchObject([{ from: 'Shop', to: 'Visitor' }]);
  expect(check(container)).toMatchObject([{ kind: 'missing', path: ['Kiosk', 'Visitor'] }, { kind: 'captive' }]);
  await dispose(container);
  expect(stop).toHaveBeenCalledOnce();
});

test.for([
  ['7.10', oldest, 'Shop'],
  ['7.11', version7, 'Shop'],
  ['8.2', version8, 'Alias'],
])("in Inversify %s, the parent of an alias's target is what that version takes it for", ([, other, parent]) => {
  const containerFor = (wanted) => {
    const container = new (class extends other.Container {})();
    container.bind('Shop').toResolvedValue((till) => till, ['Alias']);
    container.bind('Alias').toService('Till');
    container.bind('Till').toConstantValue('till').whenParentIs(wanted);
    return container;
  };
  expect(containerFor(parent).get('Shop')).toBe('till');
  expect(['Shop', 'Alias'].filter((wanted) => check(containerFor(wanted)).length === 0)).toEqual([parent]);
});

test.for([
  ['7.10', oldest],
  ['7.11', version7],
  ['8.2', version8],
])("in Inversify %s, a binding's name and tag are read", ([, other]) => {
  const container = new other.Container();
  container.bind('Db').toConstantValue(1).whenNamed('main');
  container.bind('Db').toConstantValue(2).whenTagged('role', 'replica');
  expect(inspect(container).services).toMatchObject([{ name: 'main' }, { tags: { role: 'replica' } }]);
});

test("version 7's provider is a factory", () => {
  const container = new version7.Container();
  container.bind('Connect').toProvider(vi.fn());
  expect(inspect(container).services).toMatchObject([{ kind: 'factory', opaque: true }]);
});
