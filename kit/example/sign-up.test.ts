import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Container } from 'inversify';
import { check, dispose, inspect, stub } from 'plugboard-kit';
import { container } from './container.js';
import { Mailer, SignUp } from './sign-up.js';

void test('a new user is welcomed by the mailer that is bound', () => {
  const mailer = stub(Mailer, { send: (to) => `sent to ${to}` });
  const own = new Container();
  own.bind(Mailer).toConstantValue(mailer);
  own.bind(SignUp).toSelf();

  assert.equal(own.get(SignUp).welcome('Ada@example.com'), 'sent to ada@example.com');
  assert.throws(() => mailer.close(), /The stub of Mailer has no method close/);
});

void test('the real container is sound, and closes its mailer', async () => {
  assert.deepEqual(check(container), []);
  assert.deepEqual(inspect(container).roots, ['SignUp']);

  const { mailer } = container.get(SignUp);
  await dispose(container);
  assert.throws(() => mailer.send('ada@example.com'), /closed/);
});
