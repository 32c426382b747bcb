// One suite for Vitest, Jest and node:test. Each of them passes in its own spies, equality and printing.
const assert = require('node:assert/strict');
const { inspect } = require('node:util');

const Mailer = Symbol.for('Mailer');

class Shop {
  get isOpen() {
    return true;
  }
  sell() {
    return 'really sold';
  }
}

class FakeMailer {
  #sent = [];
  #sender = 'nobody';
  send(text) {
    return this.#sent.push(text);
  }
  from(sender) {
    this.sender = sender;
    return this;
  }
  get sender() {
    return this.#sender;
  }
  set sender(sender) {
    this.#sender = sender;
  }
}

module.exports = function stubSuite({ stub, Container, test, spyOn, assertEqual, print }) {
  const noSend = /The stub of Mailer has no method send\./;

  test('a method that was left out fails with its name and the name of the token', () => {
    assert.throws(() => stub(Mailer, {}).send(), noSend);
    assert.throws(() => stub('Mailer', {}).send(), noSend);
    assert.throws(() => stub(Shop, {}).sell(), /The stub of Shop has no method sell\./);
  });

  test('a property that was left out does not become a text, a number or JSON', () => {
    const { host } = stub(Mailer, {});
    for (const use of [() => `${host}`, () => host * 2, () => JSON.stringify({ host })]) {
      assert.throws(use, /The stub of Mailer has no property host\./);
    }
  });

  test('a stub of a class is an instance of it, with no property that was not given', () => {
    const shop = stub(Shop, {});
    assert.ok(shop instanceof Shop);
    assert.ok(stub(Shop, new FakeMailer()) instanceof Shop);
    assert.deepEqual([shop.constructor, shop.isOpen, shop.owner], [Shop, undefined, undefined]);
  });

  for (const { token, method, failure } of [
    { token: Mailer, method: 'send', failure: noSend },
    { token: Shop, method: 'sell', failure: /no method sell/ },
  ]) {
    test(`a spy replaces ${method}, which was left out, and leaves no trace when it is restored`, () => {
      const members = {};
      const subject = stub(token, members);
      const spy = spyOn(subject, method, () => 'spied');
      assert.equal(subject[method](), 'spied');
      assert.equal(spy.count(), 1);

      spy.restore();
      assert.throws(() => subject[method](), failure);
      assert.deepEqual(Object.getOwnPropertyNames(members), []);
    });

    test(`a spy that only watches ${method} does not hide that it was left out`, () => {
      const subject = stub(token, {});
      spyOn(subject, method);
      assert.throws(() => subject[method](), failure);
    });
  }

  test('a spy on a method that was given is restored to that method', () => {
    const send = () => 'sent';
    const mailer = stub(Mailer, { send });
    const spy = spyOn(mailer, 'send', () => 'spied');
    assert.equal(mailer.send(), 'spied');
    spy.restore();
    assertEqual({ ...mailer }, { send });
  });

  test('a fake with private fields works, also under a spy', () => {
    const fake = new FakeMailer();
    const mailer = stub(Mailer, fake);
    assert.equal(mailer.send('one'), 1);
    assert.equal(mailer.from('Ada'), mailer);
    mailer.sender += ' L.';
    assert.equal(fake.sender, 'Ada L.');

    for (const [index, watched] of [mailer, fake].entries()) {
      const spy = spyOn(watched, 'send');
      assert.equal(mailer.send('more'), index + 2);
      assert.equal(spy.count(), 1);
      spy.restore();
    }
    assert.equal(mailer.send('last'), 4);
  });

  test('a stub and the object that it was made from see the same changes', () => {
    const members = {
      sent: 0,
      send() {
        this.sent++;
      },
    };
    const mailer = stub(Mailer, members);
    mailer.send();
    members.host = 'mail.test';
    assert.deepEqual([members.sent, mailer.host], [1, 'mail.test']);
  });

  test('a stub may be frozen, or made from a frozen object', () => {
    for (const shop of [stub(Shop, Object.freeze({ owner: 'Ada' })), Object.freeze(stub(Shop, { owner: 'Ada' }))]) {
      assertEqual({ ...shop }, { owner: 'Ada' });
      assert.match(print(shop), /Ada/);
      assert.throws(() => shop.sell(), /no method sell/);
    }
  });

  test('a stub equals what has the same members, and nothing else', () => {
    const mailer = stub(Mailer, { host: 'a' });
    assert.equal(mailer.send, mailer.send);
    assertEqual(mailer, { host: 'a' });
    assertEqual([mailer], [stub(Mailer, { host: 'a' })]);
    assertEqual(stub(Shop, { owner: 'a' }), stub(Shop, { owner: 'a' }));
    for (const other of [stub(Mailer, { host: 'b' }), stub(Mailer, {}), { host: 'a', port: 25 }]) {
      assert.throws(() => assertEqual(mailer, other), /equal/i);
      assert.throws(() => assertEqual(other, mailer), /equal/i);
    }
  });

  test('a stub prints as the name of its token and what was given', () => {
    for (const show of [print, inspect]) {
      assert.match(show(stub(Mailer, { host: 'a' })), /^Mailer \{\s+"?host"?: ["']a["'],?\s+\}$/);
      assert.match(show([stub(Shop, {})]), /Shop \{\}/);
    }
  });

  test('a stub that holds itself can be printed, and fails a comparison as usual', () => {
    const mailer = stub(Mailer, {});
    mailer.fallback = mailer;
    assert.match(print(mailer), /Circular/);
    assert.throws(() => assertEqual(mailer, {}), /equal/i);
  });

  test('the object that a stub was made from prints and compares as before', () => {
    const members = { host: 'a' };
    stub(Mailer, members);
    assert.equal(inspect(members), "{ host: 'a' }");
    assertEqual(members, { host: 'a' });
  });

  test('spreading and JSON give what was given', () => {
    const mailer = stub(Mailer, { host: 'a' });
    assertEqual({ ...mailer }, { host: 'a' });
    assert.equal(JSON.stringify([mailer]), '[{"host":"a"}]');
    assert.equal('send' in mailer, false);
  });

  test('a stub can be awaited, and bound in a container', async () => {
    const mailer = stub(Mailer, {});
    const container = new Container();
    container.bind('constant').toConstantValue(mailer);
    container.bind('promised').toResolvedValue(async () => mailer);

    assert.equal(container.get('constant'), mailer);
    assert.equal(await container.getAsync('promised'), mailer);
  });
};
