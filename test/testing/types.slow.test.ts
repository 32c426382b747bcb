import { expect, test } from 'vitest';
import { typecheck } from '../support/processes/typecheck.js';

test('isolate and override take their types from the token', () => {
  expect(typecheck(['test/fixtures/mock-types.ts'])).toEqual({ status: 0, output: '' });
});
