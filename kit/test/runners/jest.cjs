const { expect, test } = require('@jest/globals');
const inversify = require('inversify');
const { isolate, override, stub } = require('plugboard-kit');
const { format } = require('pretty-format');

const tools = {
  stub,
  Container: inversify.Container,
  test,
  spyOn(object, name, replacement) {
    const spy = jest.spyOn(object, name);
    if (replacement) spy.mockImplementation(replacement);
    return { count: () => spy.mock.calls.length, restore: () => spy.mockRestore() };
  },
  assertEqual: (actual, expected) => expect(actual).toStrictEqual(expected),
  print: format,
};
require('./stub-suite.cjs')(tools);
require('./mocks-suite.cjs')({ ...tools, inversify, isolate, override });

test('a snapshot shows the name of the token and what was given', () => {
  expect(stub(Symbol('Mailer'), { host: 'a', send() {} })).toMatchInlineSnapshot(`
    Mailer {
      "host": "a",
      "send": [Function],
    }
  `);
});

test('a failed assertion about a stub gives its own message', () => {
  const mailer = stub('Mailer', { port: 25 });
  expect(() => expect(mailer.host).toBe('a')).toThrow('Object.is equality');
  expect(() => expect(jest.fn()).toHaveBeenCalledWith(mailer)).toThrow('Expected: {"port": 25}');
  expect(() => expect(mailer).toEqual({ send: 1 })).toThrow('deep equality');
});
