import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { CacheHandler, MemoryCache } from 'plugboard';
import { expect, test, vi } from 'vitest';

class Money {
  secret = 5;
}
class Rows extends Array {}

function cycle() {
  const parent = { children: [] };
  parent.children.push({ parent });
  return parent;
}

const nested = (levels) => (levels === 0 ? [] : [nested(levels - 1)]);

const CHANGED_BY_JSON = [
  ['bigint', () => ({ id: 1n })],
  ['an instance of Date', () => [{ at: new Date(0) }]],
  ['undefined', () => ({ secret: undefined })],
  ['undefined', () => Array(2)],
  ['NaN', () => NaN],
  ['-Infinity', () => [-Infinity]],
  ['-0', () => -0],
  ['an instance of Map', () => new Map([['secret', 1]])],
  ['an instance of Set', () => new Set([1])],
  ['an instance of Buffer', () => Buffer.from('secret')],
  ['an instance of Money', () => new Money()],
  ['an instance of Rows', () => Rows.of(1)],
  ['an instance of Date', () => runInNewContext('new Date(0)')],
  ['an instance of Object', () => runInNewContext('new (class Object {})')],
  ['an instance of Object', () => Object.create({ inherited: 1 })],
  ['an object with no prototype', () => Object.create(null)],
  ['a cycle', cycle],
  ['more than 200 levels', () => nested(300)],
  ['function', () => ({ toJSON: String })],
  ['symbol', () => [Symbol.iterator]],
  ['a property that JSON leaves out', () => ({ [Symbol.iterator]: 1 })],
  ['a property that JSON leaves out', () => Object.assign([1], { total: 1 })],
  ['a property that JSON leaves out', () => Object.defineProperty({}, 'toJSON', { value: String })],
  ['a getter that throws', () => Object.defineProperty({}, 'secret', { enumerable: true, get: () => JSON.parse('') })],
];

test.for(CHANGED_BY_JSON)('a value with %s is served as loaded, not cached, and logged once', async ([holds, make]) => {
  const logger = { warn: vi.fn() };
  const handler = new CacheHandler(new MemoryCache({ maxEntries: 10 }), undefined, logger);
  await handler.remember('subject', 'other', async () => 'kept');
  const loaded = [];
  const load = async () => loaded[loaded.push(make()) - 1];
  const read = () => handler.remember('subject', 'key', load);

  const served = [...(await Promise.all([read(), read(), read()])), await read()];

  expect(served.map((value, index) => Object.is(value, loaded[index]))).toEqual([true, true, true, true]);
  expect(logger.warn.mock.calls).toEqual([
    [{ key: 'key@stamp:subject', holds }, expect.stringContaining('not cached')],
  ]);
  expect(await handler.remember('subject', 'other', async () => 'lost')).toBe('kept');
});

test('plain data from another realm, as under Jest, is cached', async () => {
  const handler = new CacheHandler(new MemoryCache());
  const load = vi.fn(async () => runInNewContext('({ rows: [{ id: 1 }] })'));
  await handler.remember('subject', 'key', load);

  expect(await handler.remember('subject', 'key', load)).toEqual({ rows: [{ id: 1 }] });
  expect(load).toHaveBeenCalledOnce();
});

test('a hit gives what the miss gave, and all that JSON keeps is cached', async () => {
  const kinds = { withBigInt: true, withDate: true, withMap: true, withNullPrototype: true };
  const values = fc.oneof(fc.anything(kinds), fc.jsonValue());
  const property = fc.asyncProperty(values, async (value) => {
    const handler = new CacheHandler(new MemoryCache({ maxEntries: 10 }));
    const load = vi.fn(async () => ({ value }));
    const [miss, hit] = [await handler.remember('s', 'k', load), await handler.remember('s', 'k', load)];
    expect(isDeepStrictEqual(hit, miss)).toBe(true);
    const text = JSON.stringify(miss, (_, member) => (typeof member === 'bigint' ? null : member));
    expect(load).toHaveBeenCalledTimes(isDeepStrictEqual(JSON.parse(text), miss) ? 1 : 2);
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
