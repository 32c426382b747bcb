import { expect, test } from 'vitest';
import { typecheck } from '../support/processes/typecheck.js';

test('the mocks that the README shows compile in a strict project, with no cast', () => {
  expect(typecheck(['test/swapping-mocks.test.ts'])).toEqual({ status: 0, output: '' });
});
