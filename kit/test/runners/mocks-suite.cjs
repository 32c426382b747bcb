// One suite of `isolate` and `override` for Vitest, Jest and node:test. Each passes in its own spies and Inversify.
const assert = require('node:assert/strict');

module.exports = function mocksSuite({ inversify, isolate, override, test, spyOn }) {
  const { Container, inject, multiInject, named, optional, tagged, postConstruct, LazyServiceIdentifier } = inversify;
  const Mailer = Symbol('Mailer');

  /** A class that keeps its arguments in `given`. Each of `parameters` is the list of decorators of one. */
  function taking(...parameters) {
    class Shop {
      constructor(...given) {
        this.given = given;
      }
    }
    parameters.forEach((decorators, index) => inversify.decorate(decorators, Shop, index));
    return Shop;
  }

  test('isolate gives a stub for each argument and each property, and a spy works on it', async () => {
    class Till {
      open() {}
    }
    const Shop = taking([inject(Mailer)], [inject(new LazyServiceIdentifier(() => Till))]);
    inversify.decorate(inject('Clock'), Shop, 'clock');
    const { unit, dependency } = await isolate(Shop);

    assert.ok(unit instanceof Shop && dependency(Till) instanceof Till);
    assert.equal(unit.given[1], dependency(Till));
    assert.equal(unit.clock, dependency('Clock'));
    assert.throws(() => unit.given[0].send(), /The stub of Mailer has no method send/);
    spyOn(dependency(Mailer), 'send', () => 'sent');
    assert.equal(unit.given[0].send(), 'sent');
  });

  test('isolate leaves out an optional dependency, and gives a multiInject an empty list', async () => {
    const { unit, dependency } = await isolate(taking([inject(Mailer), optional()], [multiInject('Plugin')]));

    assert.equal(JSON.stringify(unit.given), '[null,[]]');
    assert.throws(() => dependency(Mailer), /Nothing is bound to Mailer.*because it is optional/);
    assert.throws(() => dependency('Plugin'), /Nothing is bound to Plugin.*an empty list/);
  });

  test('dependency throws for a token that the class does not need, even if it is bound', async () => {
    const { dependency } = await isolate(taking([inject(Mailer)]), (c) => c.bind('Clock').toConstantValue(1));
    assert.throws(() => dependency('Clock'), /Shop does not need Clock\. It needs Mailer\./);
  });

  test('isolate has one stub for each name and tag of a token', async () => {
    const fast = [inject(Mailer), named('fast')];
    const Shop = taking([inject(Mailer)], fast, [inject(Mailer), tagged('cost', 0)], fast);
    const { unit, dependency } = await isolate(Shop);

    const choices = [{}, { name: 'fast' }, { tag: { key: 'cost', value: 0 } }, { name: 'fast' }];
    choices.forEach((choice, index) => assert.equal(unit.given[index], dependency(Mailer, choice)));
    assert.equal(new Set(unit.given).size, 3);
    assert.throws(() => dependency(Mailer, { name: 'slow' }), /not need Mailer named slow.*Mailer named fast/);
  });

  test('dependency gives the very instance that a binding of the test built, and that one gets stubs too', async () => {
    const Clerk = taking([inject(Mailer)]);
    const Shop = taking([inject('Alias')], [inject('Clock'), optional()], [multiInject('Plugin')]);
    const { unit, dependency } = await isolate(Shop, async (container) => {
      await Promise.resolve();
      container.bind('Alias').toService(Clerk);
      container.bind(Clerk).toSelf();
      container
        .bind('Clock')
        .toDynamicValue(async () => ({}))
        .whenParentIs(Shop);
      for (const plugin of [1, 2]) container.bind('Plugin').toConstantValue(plugin);
    });

    assert.equal(unit.given[0], dependency('Alias'));
    assert.equal(unit.given[0].given[0], dependency(Mailer));
    assert.equal(unit.given[1], dependency('Clock'));
    assert.throws(() => dependency('Plugin'), /a list of 2/);
  });

  test('isolate waits for an asynchronous postConstruct', async () => {
    const Shop = taking();
    Shop.prototype.open = async function () {
      this.isOpen = await new Promise((resolve) => setImmediate(resolve, true));
    };
    inversify.decorate(postConstruct(), Shop, 'open');
    assert.equal((await isolate(Shop)).unit.isOpen, true);
  });

  test('a stub can be called, and then names its token and the cure', async () => {
    const { unit, dependency } = await isolate(taking([inject('makeMailer')]));
    const [makeMailer] = unit.given;

    for (const use of [() => makeMailer(), () => new makeMailer()])
      assert.throws(use, /stub of makeMailer .*bind\(makeMailer\)\.toConstantValue/);
    for (const name of ['call', 'bind', 'name'])
      assert.throws(() => dependency('makeMailer')[name](), new RegExp(`has no method ${name}`));
  });

  test("when a postConstruct method calls a stub, the error is the stub's own", async () => {
    for (const wait of [(work) => work(), async (work) => work()]) {
      const Shop = taking([inject(Mailer)]);
      Shop.prototype.open = function () {
        return wait(() => this.given[0].send());
      };
      inversify.decorate(postConstruct(), Shop, 'open');
      await assert.rejects(isolate(Shop), { message: /^The stub of Mailer has no method send/ });
    }
  });

  test('a class that wraps its own kind is given a stub of itself', async () => {
    const Shop = taking([inject(new LazyServiceIdentifier(() => Shop)), named('inner')]);
    const { unit, dependency } = await isolate(Shop);
    assert.equal(unit.given[0], dependency(Shop));
    assert.notEqual(unit.given[0], unit);
  });

  test('isolate refuses a token that is not a class', () => assert.rejects(isolate(Mailer), /Mailer is not one/));

  test('override builds a singleton anew, closes that at the end, and brings the original back', async () => {
    const closed = [];
    const Shop = taking([inject(Mailer)]);
    const container = new Container();
    container.bind(Mailer).toConstantValue('real');
    container
      .bind(Shop)
      .toSelf()
      .inSingletonScope()
      .onDeactivation(({ given }) => void closed.push(given[0]));
    const original = container.get(Shop);

    const swap = await override(container, Mailer, 'mock');
    assert.equal(container.get(Shop).given[0], 'mock');
    await swap[Symbol.asyncDispose]();
    assert.equal(container.get(Shop), original);
    assert.deepEqual(closed, ['mock']);
  });
};
