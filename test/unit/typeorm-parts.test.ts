import * as typeorm from 'typeorm';
import { expect, test } from 'vitest';
import * as parts from '../../src/contracts/typeorm.js';

test.each(Object.keys(parts))("%s is the very one that importing 'typeorm' gives", (name) => {
  expect(Reflect.get(parts, name)).toBeTypeOf('function');
  expect(Reflect.get(parts, name)).toBe(Reflect.get(typeorm, name));
});
