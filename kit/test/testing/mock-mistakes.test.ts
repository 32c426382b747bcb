import { Container } from 'inversify';
import { expect, test } from 'vitest';
import { inject, isolate, override, stub } from '../../src/index.js';

test('isolate explains a parameter that has no @inject', async () => {
  class Shop {
    constructor(readonly mailer) {}
  }
  await expect(isolate(Shop)).rejects.toThrow('Missing @inject: Shop has none on parameter 1');
});

test('isolate makes no stub for an undefined token, as the real container would fail there', async () => {
  class Shop {
    constructor(@inject(undefined) readonly mailer) {}
  }
  await expect(isolate(Shop)).rejects.toThrow('import each other');
});

test('override names the token when it is given the class behind it', async () => {
  class SmtpMailer {}
  const container = new Container();
  container.bind('Mailer').to(SmtpMailer);
  await expect(override(container, SmtpMailer, {})).rejects.toThrow('override the token Mailer');
});

test('a stub suggests only code that can be written', () => {
  expect(() => stub(Symbol.for('shop.Books'), {}).find()).toThrow(/shop\.Books .*stub\(token, \{ find: /);
});
