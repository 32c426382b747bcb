import { CacheHandler } from 'plugboard';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { MapCache } from '../support/map-cache.js';

// Fake timers do not reach this module, on which the handler waits between probes of a failed cache.
vi.mock('node:timers/promises', () => ({ setTimeout: (ms) => new Promise((resolve) => setTimeout(resolve, ms)) }));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** A handler on a back end with only the five methods. Each acts at once, and answers after `delay(method)` ms. */
function distant(delay = (_method) => 1) {
  const cache = new MapCache();
  const late =
    (method) =>
    (...parameters) => {
      const answer = cache[method](...parameters);
      return sleep(delay(method)).then(() => answer);
    };
  return new CacheHandler(
    Object.fromEntries(['get', 'exists', 'set', 'delete', 'clear'].map((name) => [name, late(name)])),
  );
}

async function finish(work) {
  await vi.runAllTimersAsync();
  return work;
}

/** Every answer takes 1 ms of the fake clock and nothing else takes any, so the time counts waits in a row. */
async function waitsOf(handler, keys) {
  const start = Date.now();
  const read = (key) => handler.remember('subject', key, async () => key).then(() => Date.now() - start);
  return finish(Promise.all(keys.map(read)));
}

test('a cold miss waits for the cache 4 times in a row, a miss under a stamp 3 times, and a hit once', async () => {
  const handler = distant();
  expect([await waitsOf(handler, ['a']), await waitsOf(handler, ['b']), await waitsOf(handler, ['a'])]).toEqual([
    [4],
    [3],
    [1],
  ]);
  await finish(handler.invalidate('subject'));
  expect(await waitsOf(handler, ['a'])).toEqual([4]);
});

test('readers that come together wait no longer, and all their keys end up cached', async () => {
  const handler = distant();
  expect(await waitsOf(handler, ['a', 'a', 'b', 'c'])).toEqual([4, 4, 4, 4]);
  expect(await waitsOf(handler, ['a', 'b', 'c'])).toEqual([1, 1, 1]);
});

test('readers that come together make one load, however late their misses arrive', async () => {
  let calls = 0;
  const handler = distant(() => (++calls <= 40 ? calls * 3 : 5));
  const load = vi.fn(async () => 'value');
  await finish(Promise.all(Array.from({ length: 20 }, () => handler.remember('subject', 'key', load))));
  expect(load).toHaveBeenCalledOnce();
});

test('a reader is not given a stamp that was found before it began, and deleted since', async () => {
  // The early reader's two misses, another reader's five calls, and the early one's second look for the stamp.
  const delays = [10, 10, 1, 1, 1, 1, 1, 100];
  const handler = distant(() => delays.shift() ?? 1);
  let row = 'old';
  const read = () => handler.remember('subject', 'key', async () => row);

  const early = read();
  await Promise.all([read(), vi.advanceTimersByTimeAsync(20)]);
  row = 'new';
  const late = handler.invalidate('subject').then(read);

  expect(await finish(late)).toBe('new');
  await early;
});

test('a back end that takes minutes to clear is trusted in the end', async () => {
  const handler = distant((method) => (method === 'clear' ? 100_000 : 1));
  await finish(handler.start());
  expect([await waitsOf(handler, ['a']), await waitsOf(handler, ['a'])]).toEqual([[4], [1]]);
});
