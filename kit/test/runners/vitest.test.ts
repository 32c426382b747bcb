import { format } from '@vitest/pretty-format';
import * as inversify from 'inversify';
import { expect, test, vi } from 'vitest';
import { isolate, override, stub } from '../../src/index.js';
import mocksSuite from './mocks-suite.cjs';
import stubSuite from './stub-suite.cjs';

function assertEqual(actual, expected) {
  expect(actual).toStrictEqual(expected);
}

const tools = {
  stub,
  Container: inversify.Container,
  test,
  spyOn(object, name, replacement) {
    const spy = vi.spyOn(object, name);
    if (replacement) spy.mockImplementation(replacement);
    return { count: () => spy.mock.calls.length, restore: () => spy.mockRestore() };
  },
  assertEqual,
  print: format,
};
stubSuite(tools);
mocksSuite({ ...tools, inversify, isolate, override });

test('a snapshot shows the name of the token and what was given', () => {
  expect(stub(Symbol('Mailer'), { host: 'a', send() {} })).toMatchInlineSnapshot(`
    Mailer {
      "host": "a",
      "send": [Function],
    }
  `);
});

test('a failed assertion about a spy, or about a method that was left out, gives its own message', () => {
  const mailer = stub('Mailer', {});
  expect(() => expect(mailer.host).toBe('a')).toThrow(/expected \[Function.*\] to be 'a'/);
  expect(() => expect(vi.spyOn(mailer, 'send')).toHaveBeenCalled()).toThrow('to be called at least once');
  expect(() => expect(mailer).toEqual({ send: 1 })).toThrow('to deeply equal');
});

test('a stub with no members says how to make one', () => {
  expect(() => stub('Mailer')).toThrow('stub(Mailer, {})');
});
