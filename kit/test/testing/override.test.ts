import { setImmediate as tick } from 'node:timers/promises';
import * as newest from 'inversify';
import * as version710 from 'inversify-7.10';
import * as version711 from 'inversify-7.11';
import * as version82 from 'inversify-8.2';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { dispose, override } from '../../src/index.js';

describe.for([
  ['7.10', version710],
  ['7.11', version711],
  ['8.2', version82],
  ['8, as installed', newest],
])('on Inversify %s', ([, { Container, decorate, inject, injectable, multiInject }]) => {
  let container;
  let closed;
  beforeEach(() => {
    container = new Container();
    closed = [];
  });

  /** Binds a singleton that keeps what it was given, and notes when it is closed. */
  function singleton(token, needs = [], target = container) {
    const make = (...given) => ({ token, given, [Symbol.dispose]: () => closed.push(`${token}(${names(given)})`) });
    return target.bind(token).toResolvedValue(make, needs).inSingletonScope();
  }
  const names = (services) => services.map((service) => service.token ?? service).join();

  test("the container's activation handler does not run on the mock, and still runs afterwards", async () => {
    container.bind('Mailer').toResolvedValue(() => 'real');
    container.onActivation('Mailer', (_context, mailer) => `wrapped ${mailer}`);
    singleton('Shop', ['Mailer']);

    const swap = await override(container, 'Mailer', 'mock');
    expect([container.get('Mailer'), container.get('Shop').given]).toEqual(['mock', ['mock']]);
    await swap.restore();
    expect(container.get('Mailer')).toBe('wrapped real');
  });

  test('what does not depend on the token stays, and the rest closes dependents first', async () => {
    container.bind('Mailer').toConstantValue('real');
    singleton('Outbox', ['Mailer']);
    singleton('Clock');
    singleton('Shop', ['Outbox', 'Clock']);
    const shop = container.get('Shop');

    const swap = await override(container, 'Mailer', 'mock');
    expect(container.get('Shop').given[0].given).toEqual(['mock']);
    expect(container.get('Shop').given[1]).toBe(shop.given[1]);
    await Promise.all([swap.restore(), swap.restore()]);
    expect(closed).toEqual(['Shop(Outbox,Clock)', 'Outbox(mock)']);
  });

  test('a singleton that opens asynchronously can be fetched with a plain get, also if it has a name', async () => {
    container.bind('Mailer').toConstantValue('real');
    const open = vi.fn(async (mailer) => ({ mailer }));
    for (const name of ['a', 'b'])
      container.bind('Shop').toResolvedValue(open, ['Mailer']).inSingletonScope().whenNamed(name);
    await container.getAsync('Shop', { name: 'b' });

    await using _swap = await override(container, 'Mailer', 'mock');
    expect(container.get('Shop', { name: 'b' })).toEqual({ mailer: 'mock' });
    expect(open).toHaveBeenCalledTimes(2);
  });

  test('it waits for a singleton that is opening, both when it starts and when it ends', async () => {
    container.bind('Mailer').toConstantValue('real');
    for (const token of ['Shop', 'Kiosk']) {
      const open = (mailer) => tick({ mailer, [Symbol.dispose]: () => closed.push(token) });
      container.bind(token).toResolvedValue(open, ['Mailer']).inSingletonScope();
    }
    const shop = container.getAsync('Shop');
    const swap = await override(container, 'Mailer', 'mock');
    expect(container.get('Shop').mailer).toBe('mock');
    void container.getAsync('Kiosk');
    await swap.restore();

    expect(closed.toSorted()).toEqual(['Kiosk', 'Shop']);
    expect(container.get('Shop')).toBe(await shop);
    expect((await container.getAsync('Kiosk')).mailer).toBe('real');
  });

  test('a name picks one binding, also through an alias, and no name leaves the named ones alone', async () => {
    container.bind('Mailer').toConstantValue('usual').whenDefault();
    container.bind('Mailer').toConstantValue('fast').whenNamed('fast');
    container.bind('Post').toService('Mailer');
    singleton('Shop', ['Mailer']);
    const shop = container.get('Shop');
    const both = () => [container.get('Mailer'), container.get('Mailer', { name: 'fast' })];

    for (const token of ['Mailer', 'Post']) {
      await using _swap = await override(container, token, 'mock', { name: 'fast' });
      expect(both()).toEqual(['usual', 'mock']);
      expect(container.get('Shop')).toBe(shop);
    }
    await using _swap = await override(container, 'Mailer', 'mock');
    expect(both()).toEqual(['mock', 'fast']);
  });

  test('several bindings become one, and come back in their order', async () => {
    for (const plugin of [1, 2, 3]) container.bind('Plugin').toConstantValue(plugin);
    const swap = await override(container, 'Plugin', 9);
    expect(container.getAll('Plugin')).toEqual([9]);
    await swap.restore();
    expect(container.getAll('Plugin')).toEqual([1, 2, 3]);
  });

  test('a singleton whose dependency is chosen by an ancestor is built with the right one', async () => {
    container.bind('Mailer').toConstantValue('real');
    container.bind('Price').toConstantValue('low').whenAnyAncestorIs('Outlet');
    container.bind('Price').toConstantValue('high').whenNoAncestorIs('Outlet');
    singleton('Till', ['Price', 'Mailer']);
    container.bind('Outlet').toResolvedValue((till) => till, ['Till']);
    container.get('Outlet');

    await using _swap = await override(container, 'Mailer', 'mock');
    expect(container.get('Outlet').given).toEqual(['low', 'mock']);
  });

  test('an object that a dynamic value only hands out is not closed', async () => {
    const disposable = (name) => ({ [Symbol.dispose]: () => closed.push(name) });
    const pool = disposable('pool');
    container.bind('Mailer').toConstantValue('real');
    container
      .bind('Pool')
      .toDynamicValue(() => pool)
      .inSingletonScope();
    container
      .bind('Post')
      .toDynamicValue((context) => context.get('Mailer'))
      .inSingletonScope();
    for (const token of ['Pool', 'Post']) container.get(token);

    await (await override(container, 'Mailer', disposable('mock'))).restore();
    expect(closed).toEqual([]);
  });

  test('a singleton that autobind adds meanwhile does not keep the mock', async () => {
    class Shop {
      constructor(readonly mailer) {}
    }
    decorate(injectable('Singleton'), Shop);
    decorate(inject('Mailer'), Shop, 0);
    container = new Container({ autobind: true });
    container.bind('Mailer').toConstantValue('real');

    const swap = await override(container, 'Mailer', 'mock');
    expect(container.get(Shop).mailer).toBe('mock');
    await swap.restore();
    expect(container.get(Shop).mailer).toBe('real');
  });

  test("an override in a child covers its parent's singletons, and the parent sees nothing of it", async () => {
    container.bind('Mailer').toConstantValue('real');
    singleton('Shop', ['Mailer']);
    const child = new Container({ parent: container });
    const shop = child.get('Shop');

    const swap = await override(child, 'Mailer', 'mock');
    expect([child.get('Shop').given, container.get('Mailer')]).toEqual([['mock'], 'real']);
    expect(container.get('Shop')).toBe(shop);
    await swap.restore();
    expect(child.get('Shop')).toBe(shop);
    expect([child.isCurrentBound('Shop'), closed]).toEqual([false, ['Shop(mock)']]);
  });

  test('no activation or deactivation handler sees the mock', async () => {
    const [activated, deactivated] = [vi.fn((_context, service) => service), vi.fn()];
    container.bind('Mailer').toConstantValue('real').onDeactivation(deactivated);
    container.onActivation('Mailer', activated);
    container.onDeactivation('Mailer', deactivated);

    await (await override(container, 'Mailer', 'mock')).restore();
    expect(activated).not.toHaveBeenCalled();
    expect(deactivated).not.toHaveBeenCalled();
  });

  test('if a close throws, the others are closed, the originals are back, and the error is passed on', async () => {
    container.bind('Mailer').toConstantValue('real');
    singleton('Outbox', ['Mailer']);
    singleton('Shop', ['Outbox']).onDeactivation(() => Promise.reject(new Error('Stuck.')));
    const shop = container.get('Shop');

    const swap = await override(container, 'Mailer', 'mock');
    await expect(swap.restore()).rejects.toThrow('Could not close Shop');
    expect(closed).toEqual(['Outbox(mock)']);
    expect(container.get('Shop')).toBe(shop);
  });

  test('if a singleton cannot be built from the mock, the override throws and is undone', async () => {
    container.bind('Mailer').toConstantValue('real');
    singleton('Outbox', ['Mailer']);
    const open = async (mailer) => (mailer === 'real' ? {} : Promise.reject(new Error('No connection.')));
    container.bind('Shop').toResolvedValue(open, ['Mailer', 'Outbox']).inSingletonScope();
    const shop = await container.getAsync('Shop');

    await expect(override(container, 'Mailer', 'mock')).rejects.toThrow('No connection.');
    expect([container.get('Mailer'), closed]).toEqual(['real', ['Outbox(mock)']]);
    expect(container.get('Shop')).toBe(shop);
  });

  test('dispose during an override closes both what was built anew and the originals, once', async () => {
    singleton('Mailer');
    singleton('Shop', ['Mailer']);
    container.get('Shop');

    const swap = await override(container, 'Mailer', 'mock');
    await dispose(container);
    await swap.restore();
    expect(closed).toEqual(['Shop(mock)', 'Shop(Mailer)', 'Mailer()']);
  });

  test('it throws, with nothing changed, where it could not take effect', async () => {
    class Server {
      static outlivesRequests = 'Read it from the request.';
    }
    class Menu {}
    decorate(inject('Guard'), Server, 0);
    decorate(multiInject('Dish', { chained: true }), Menu, 0);
    for (const type of [Server, Menu]) container.bind(type).toSelf();
    singleton('Guard', ['Logger']);
    for (const token of ['Logger', 'Dish']) container.bind(token).toConstantValue('real');
    container.bind('Mailer').toConstantValue('real').whenNamed('fast');
    const guard = container.get('Guard');
    const refusal = (token, choice, target = container) => override(target, token, 'mock', choice).catch(String);

    expect(await refusal('Clock')).toMatch('Cannot override Clock: nothing is bound to it.');
    expect(await refusal('Mailer')).toMatch('Pass { name }');
    expect(await refusal('Mailer', { name: 'slow' })).toMatch('none of its bindings is named slow');
    expect(await refusal('Dish', { name: 'slow' })).toMatch('none of its bindings is named slow');
    expect(await refusal('Logger')).toMatch(/Server outlives requests.*Server → Guard → Logger.*Rebind/);
    expect(await refusal('Dish', {}, new Container({ parent: container }))).toMatch('a chained multiInject');
    expect(container.get('Logger')).toBe('real');
    expect(container.get('Guard')).toBe(guard);
  });
});
