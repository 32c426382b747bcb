import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { inspect } from 'node:util';
import * as inversify from 'inversify';
import { isolate, override, stub } from 'plugboard-kit';
import mocksSuite from './mocks-suite.cjs';
import stubSuite from './stub-suite.cjs';

const tools = {
  stub,
  Container: inversify.Container,
  test,
  spyOn(object, name, replacement) {
    const spy = mock.method(object, name, replacement);
    return { count: () => spy.mock.callCount(), restore: () => spy.mock.restore() };
  },
  assertEqual: assert.deepEqual,
  print: inspect,
};
stubSuite(tools);
mocksSuite({ ...tools, inversify, isolate, override });
