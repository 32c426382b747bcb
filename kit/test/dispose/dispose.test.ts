import { setImmediate as tick } from 'node:timers/promises';
import { Container, preDestroy } from 'inversify';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { detach, dispose } from '../../src/wiring.js';
import { ladder, service } from '../services.js';

let container: Container;
let closed: string[];
beforeEach(() => {
  container = new Container();
  closed = [];
});

const closer = (name: string) => async () => {
  await tick();
  closed.push(name);
};
const singleton = (token: string, ...tokens: string[]) =>
  service(container, token, ...tokens)
    .inSingletonScope()
    .onDeactivation(closer(token));
const disposable = (name: string) => ({ [Symbol.asyncDispose]: closer(name) });

describe('dispose', () => {
  test('a service closes before those it depends on, also through transients and aliases', async () => {
    singleton('Shop', 'Clerk');
    singleton('Disk');
    service(container, 'Clerk', 'Store');
    container.bind('Store').toService('Ledger');
    singleton('Ledger', 'Disk');
    container.get('Shop');

    await dispose(container, ['Shop']);
    expect(closed).toEqual(['Shop', 'Ledger', 'Disk']);
  });

  test('a singleton that no root reaches is closed in order, and one never built stays unbuilt', async () => {
    const build = vi.fn();
    singleton('Stray', 'Disk');
    singleton('Disk');
    container.bind('Idle').toDynamicValue(build).inSingletonScope().onDeactivation(closer('Idle'));
    container.get('Stray');

    await dispose(container, ['Idle', 'Disk']);
    expect(closed).toEqual(['Stray', 'Disk']);
    expect(build).not.toHaveBeenCalled();
  });

  test('an object under two tokens closes once, after the users of both and before its own dependencies', async () => {
    singleton('Shop', 'Books');
    container
      .bind('Books')
      .toDynamicValue((context) => context.get('Ledger'))
      .inSingletonScope()
      .onDeactivation(closer('Ledger'));
    singleton('Ledger', 'Disk');
    singleton('Disk');
    container.get('Shop');

    await dispose(container, []);
    expect(closed).toEqual(['Shop', 'Ledger', 'Disk']);
  });

  test('a second call closes nothing again, and waits for the first', async () => {
    singleton('Shop', 'Port');
    container.bind('Port').toConstantValue(80).onDeactivation(closer('Port'));
    container.get('Shop');

    void dispose(container, []);
    await dispose(container, []);
    expect(closed).toEqual(['Shop', 'Port']);
    await dispose(container, []);
    expect(closed).toHaveLength(2);
  });

  test("a child leaves its parent's singletons open, even one that it binds under a token of its own", async () => {
    container
      .bind('Disk')
      .toResolvedValue(() => disposable('Disk'))
      .inSingletonScope();
    const child = new Container({ parent: container });
    child
      .bind('Drive')
      .toResolvedValue((disk: unknown) => disk, ['Disk'])
      .inSingletonScope();
    service(child, 'Shop', 'Drive').inSingletonScope().onDeactivation(closer('Shop'));
    child.get('Shop');

    await dispose(child, ['Shop']);
    expect(closed).toEqual(['Shop']);
  });

  test("all of Inversify's hooks run in its order, each awaited, in place of Symbol.asyncDispose", async () => {
    class Disk {
      [Symbol.asyncDispose] = closer('symbol');
      @preDestroy() stop() {
        closed.push('preDestroy');
      }
    }
    container
      .bind(Disk)
      .toSelf()
      .inSingletonScope()
      .onDeactivation(() => void closed.push('binding'));
    container.onDeactivation(Disk, closer('container'));
    container.get(Disk);

    await dispose(container, [Disk]);
    expect(closed).toEqual(['container', 'binding', 'preDestroy']);
  });

  test('a singleton with no hook is closed by its dispose symbol, but a constant or a transient is not', async () => {
    container = new Container({ defaultScope: 'Singleton' });
    container.bind('Async').toResolvedValue(() => disposable('Async'));
    container.bind('Sync').toResolvedValue(() => ({ [Symbol.dispose]: () => closed.push('Sync') }));
    container.bind('Constant').toConstantValue(disposable('Constant'));
    container
      .bind('Transient')
      .toResolvedValue(() => disposable('Transient'))
      .inTransientScope();
    for (const token of ['Async', 'Sync', 'Constant', 'Transient']) container.get(token);

    await dispose(container, []);
    expect(closed).toEqual(['Sync', 'Async']);
  });

  test('a service that hides its dependencies closes before those it might use', async () => {
    container
      .bind('Shop')
      .toDynamicValue((context) => ({ disk: context.get('Disk') }))
      .inSingletonScope()
      .onDeactivation(closer('Shop'));
    singleton('Disk');
    container.get('Shop');

    await dispose(container, []);
    expect(closed).toEqual(['Shop', 'Disk']);
  });

  test('services that throw are named afterwards, and the rest still close', async () => {
    const cause = new Error('jammed');
    service(container, 'Shop', 'Till')
      .inSingletonScope()
      .onDeactivation(() => {
        throw cause;
      });
    service(container, 'Till', 'Disk')
      .inSingletonScope()
      .onDeactivation(() => Promise.reject(cause));
    singleton('Disk');
    container.get('Shop');

    const error = await dispose(container, ['Shop']).catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(AggregateError);
    expect(error).toMatchObject({
      message: 'Could not close Shop, Till',
      errors: [
        { message: 'Shop: jammed', cause },
        { message: 'Till: jammed', cause },
      ],
    });
    expect(closed).toEqual(['Disk']);
  });

  test('after a failed start, what opened or was still opening is closed and what failed is skipped', async () => {
    container = new Container({ defaultScope: 'Singleton' });
    singleton('Shop', 'Slow', 'Broken');
    container.bind('Slow').toDynamicValue(async (context) => {
      await tick();
      context.get('Late');
      return disposable('Slow');
    });
    container
      .bind('Broken')
      .toResolvedValue(() => Promise.reject(new Error('refused')))
      .onDeactivation(closer('Broken'));
    singleton('Late');
    await expect(container.getAsync('Shop')).rejects.toThrow('refused');

    await dispose(container, ['Shop']);
    expect(closed).toEqual(['Slow', 'Late']);
  });

  test('faults and very long chains elsewhere in the container do not stop it', async () => {
    ladder(container, 10_000, 2, ['S0', 'Ghost']);
    singleton('Disk');
    container.get('Disk');

    await dispose(container, ['S0']);
    expect(closed).toEqual(['Disk']);
  });
});

describe('detach', () => {
  test('the old service stays open until the returned function is called, and closes once', async () => {
    singleton('Store', 'Disk');
    singleton('Disk');
    container.get('Store');

    const closeOld = detach(container, 'Store');
    expect(container.isBound('Store')).toBe(false);
    await tick();
    expect(closed).toEqual([]);

    await closeOld();
    await closeOld();
    expect(closed).toEqual(['Store']);
  });

  test.each([true, false])('cached plans follow each swap, in a child too (jitless: %s)', async (jitless) => {
    container = new Container({ jitless });
    const child = new Container({ parent: container, jitless });
    container.bind('Shop').toResolvedValue((store: unknown) => store, ['Store']);
    container.bind('Store').toConstantValue('first');
    const seen = () => [container.get('Shop'), child.get('Shop'), ...container.getAll('Store')];
    expect(seen()).toEqual(['first', 'first', 'first']);

    for (const slot of ['second', 'third']) {
      container.bind(slot).toConstantValue(slot);
      const closeOld = detach(container, 'Store');
      container.bind('Store').toService(slot);
      expect(seen()).toEqual([slot, slot, slot]);
      await closeOld();
    }
  });

  test("an alias, an unbound token and a parent's token close nothing", async () => {
    singleton('Disk');
    container.bind('Store').toService('Disk');
    container.get('Store');

    await detach(container, 'Store')();
    await detach(container, 'Ghost')();
    await detach(new Container({ parent: container }), 'Disk')();
    expect(closed).toEqual([]);
    expect(container.isBound('Disk')).toBe(true);
  });

  test('an object that another binding will close is left to it', async () => {
    singleton('Disk');
    container
      .bind('Store')
      .toResolvedValue((disk: unknown) => disk, ['Disk'])
      .inSingletonScope()
      .onDeactivation(closer('Store'));
    container.get('Store');

    await detach(container, 'Store')();
    expect(closed).toEqual([]);
    await dispose(container, []);
    expect(closed).toEqual(['Disk']);
  });
});
