import { expect, test } from 'vitest';
import { isPlainFactory } from '../../../src/app/scopes/plain-factory.js';

const noHandlers = { activationService: new Map(), deactivationService: new Map() };

test.each([
  ['(context) => () => context.get(X)', true],
  ['c=>a=>b=>c.get(a)', true],
  ['async (context) => async ({ id }, more = 1) => id', true],
  ['(context) => { // why\n /* not */ return function make(id) { return id; }; }', true],
  ['function (context) { return async function () {}; }', true],
  ['({ get }) => (at = Date.now(), { url = "http://a/(" } = {}) => get(X)', true],
  ['make(context) { return function () { return `http://${context.get(X)}`; }; }', true],
  ['(context) => (id) => __awaiter(void 0, void 0, void 0, function* () {})', true],
  ['(context, count = 0) => () => ++count', false],
  ['function (context) { return function () { let count = 0; return () => ++count; }(); }', false],
  ['function (context) { const seen = []; log(); return function () {}; }', false],
  ['(context) => { let count = 0; return () => ++count; }', false],
  ['(context) => (() => { let count = 0; return () => ++count; })()', false],
  ['(context) => memoize(() => context.get(X))', false],
  ['(context) => functionFor(context)', false],
  ['function () { [native code] }', false],
])('may %j be called again for each request? %s', (source, expected) => {
  expect(isPlainFactory({ type: 'Factory', scope: 'Singleton', factory: { toString: () => source } }, noHandlers)).toBe(
    expected,
  );
});
