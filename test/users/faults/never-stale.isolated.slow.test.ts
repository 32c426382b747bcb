import { CacheHandler } from 'plugboard';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { simulate } from './simulation.js';

// Fake timers do not reach this module, on which the handler waits between probes of a failed cache.
vi.mock('node:timers/promises', () => ({ setTimeout: (ms) => new Promise((resolve) => setTimeout(resolve, ms)) }));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const SEEDS = Array.from({ length: 20 }, (_, index) => index + 1);

/** The usual way: a write deletes the key. */
function deleteOnWrite(cache) {
  return {
    async remember(subject, _key, load) {
      const cached = await cache.get(subject);
      if (cached !== undefined) return cached;
      const value = await load();
      if (value !== undefined) await cache.set(subject, value, 60);
      return value;
    },
    invalidate: (...subjects) => Promise.all(subjects.map((subject) => cache.delete(subject))),
  };
}

describe.for([
  ['slow readers, writers, evictions and swaps', 0],
  ['those and a cache that refuses calls, loses answers and acts late', 0.01],
])('under %s', ([, faultRate]) => {
  test.for(SEEDS)('no read shows what an answered write replaced (seed %i)', async (seed) => {
    const tally = await simulate({ seed, faultRate, createHandler: (cache) => new CacheHandler(cache) });
    expect(tally).toMatchObject({ reads: 720, staleUsers: 0, staleLists: 0 });
    expect(tally.queries).toBeLessThan(tally.reads); // never stale would be easy with nothing cached
    expect(tally.faults > 0).toBe(faultRate > 0);
  });
});

test('the same simulation catches delete-on-write, for users and for lists', async () => {
  const tally = await simulate({ seed: 1, faultRate: 0, createHandler: deleteOnWrite });
  expect(tally.staleUsers).toBeGreaterThan(0);
  expect(tally.staleLists).toBeGreaterThan(0);
});

test('a seed always gives the same run', async () => {
  const run = () => simulate({ seed: 1, faultRate: 0.01, createHandler: (cache) => new CacheHandler(cache) });
  expect(await run()).toEqual(await run());
});
