import { Container } from 'inversify';
import sinon from 'sinon';
import { instance, mock, when } from 'ts-mockito';
import { afterEach, describe, expect, test } from 'vitest';
import { refuseFalsePromises } from '../../src/check/false-promise.js';
import { Registry } from '../../src/inversify/internals.js';
import { isolate, override, stub } from '../../src/index.js';
import { classOf } from '../services.js';

class Mailer {
  send() {}
}
const Shop = classOf('Shop', 'Mailer');
const isolateWith = (mailer) => isolate(Shop, (container) => container.bind('Mailer').toConstantValue(mailer));

describe.for([
  ['ts-mockito', () => instance(mock())],
  ['a plain Proxy', () => new Proxy({}, { get: () => () => {} })],
])('a mock that answers every name, by %s', ([, make]) => {
  const refusal = /Mailer .*`then`.*stub\(\)/;

  test('is refused with its token, where Inversify would wait for ever', async () => {
    const container = new Container();
    container.bind('Mailer').toConstantValue('real');
    await expect(override(container, 'Mailer', make())).rejects.toThrow(refusal);
    await expect(isolateWith(make())).rejects.toThrow(refusal);

    container.rebind('Mailer').toConstantValue(make());
    expect(() => refuseFalsePromises(new Registry(container).all())).toThrow(refusal);
  });

  test('works with the cure that the message gives', async () => {
    const cured = new Proxy(make(), { get: (target, name) => (name === 'then' ? undefined : target[name]) });
    expect((await isolateWith(cured)).dependency('Mailer') === cured).toBe(true);
  });
});

test('the mocks of a class by ts-mockito and sinon work as they are', async () => {
  const mocked = mock(Mailer);
  when(mocked.send()).thenReturn('sent');
  for (const mailer of [instance(mocked), sinon.createStubInstance(Mailer, { send: 'sent' })]) {
    expect((await isolateWith(mailer)).dependency('Mailer').send()).toBe('sent');
  }
});

test('a promise of any library is still awaited', async () => {
  // oxlint-disable-next-line unicorn/no-thenable -- it stands for a promise of another library
  const foreign = { then: (resolve) => Promise.resolve(25).then(resolve) };
  for (const promise of [Promise.resolve(25), foreign])
    expect((await isolateWith(promise)).dependency('Mailer')).toBe(25);
});

describe.for([
  ['a string', 'Mailer'],
  ['a class', Mailer],
])('sinon, on the stub of %s', ([, token]) => {
  afterEach(() => sinon.restore());

  test.for([
    ['stub', (mailer) => sinon.stub(mailer, 'send').returns('sent')],
    ['replace', (mailer) => sinon.replace(mailer, 'send', () => 'sent')],
    ['mock', (mailer) => sinon.mock(mailer).expects('send').returns('sent')],
  ])('%s replaces a method that was left out, and restores it', ([, replace]) => {
    const mailer = stub(token, {});
    replace(mailer);
    expect(mailer.send()).toBe('sent');

    sinon.restore();
    expect(() => mailer.send()).toThrow('has no method send');
    expect(Object.keys(mailer)).toEqual([]);
  });

  test('a failing calledWith gives its own message, which shows the stub', () => {
    const spy = sinon.spy();
    spy(stub(token, { port: 25 }));
    expect(() => sinon.assert.calledWith(spy, stub(token, { port: 587 }))).toThrow(/to be called with[^]*25[^]*587/);
  });
});

test('a method named inspect that was left out still fails with its name', () => {
  expect(() => stub('Customs', {}).inspect('parcel')).toThrow('The stub of Customs has no method inspect');
});
