import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check, dispose, inspect, isolate, override, stub } from 'plugboard-kit';
import { container } from './container.js';
import { Mailer, SignUp } from './sign-up.js';

void test('a new user is welcomed by the mailer that is bound', async () => {
  const mailer = stub(Mailer, { send: (to) => `sent to ${to}` });
  const { unit } = await isolate(SignUp, (own) => own.bind(Mailer).toConstantValue(mailer));

  assert.equal(unit.welcome('Ada@example.com'), 'sent to ada@example.com');
  assert.throws(() => mailer.close(), /The stub of Mailer has no method close/);
});

void test('the real container is sound, and closes its mailer', async () => {
  assert.deepEqual(check(container), []);
  assert.deepEqual(inspect(container).roots, ['SignUp']);

  const { mailer } = container.get(SignUp);
  const swap = await override(container, Mailer, stub(Mailer, { send: () => 'Not sent.' }));
  assert.equal(container.get(SignUp).welcome('ada@example.com'), 'Not sent.');
  await swap.restore();
  assert.equal(container.get(SignUp).mailer, mailer);

  await dispose(container);
  assert.throws(() => mailer.send('ada@example.com'), /closed/);
});
