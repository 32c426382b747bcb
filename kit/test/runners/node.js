import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { inspect } from 'node:util';
import { Container } from 'inversify';
import { stub } from 'plugboard-kit';
import stubSuite from './stub-suite.cjs';

stubSuite({
  stub,
  Container,
  test,
  spyOn(object, name, replacement) {
    const spy = mock.method(object, name, replacement);
    return { count: () => spy.mock.callCount(), restore: () => spy.mock.restore() };
  },
  assertEqual: assert.deepEqual,
  print: inspect,
});
