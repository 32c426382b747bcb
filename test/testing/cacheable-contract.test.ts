import { cacheableContract } from 'plugboard/testing';
import { expect, test } from 'vitest';
import { MapCache } from '../support/map-cache.js';

const sound = MapCache.prototype;

const withKeys = (change) => ({
  get(key) {
    return sound.get.call(this, change(key));
  },
  set(key, value, ttl) {
    return sound.set.call(this, change(key), value, ttl);
  },
});

const withTtl = (change) => ({
  set(key, value, ttl) {
    return sound.set.call(this, key, value, change(ttl));
  },
});

const withAnswers = (change) => ({
  async get(key) {
    return change(await sound.get.call(this, key), key);
  },
});

function sharingObjects() {
  const values = new Map();
  return { get: async (key) => values.get(key), set: async (key, value) => void values.set(key, value) };
}

/** What is wrong, how the case that must catch it begins, and the methods that differ from a sound cache. */
const flaws = [
  ['answers a miss with null', 'a key that was never set', withAnswers((value) => value ?? null)],
  ['looks keys up in a plain object', 'a key that was never set', withAnswers((value, key) => value ?? {}[key]?.name)],
  ['turns digits into numbers', 'any JSON', withAnswers((value) => (value === '42' ? 42 : value))],
  ['takes a falsy value for a miss', 'zero, an empty string', withAnswers((value) => value || undefined)],
  ["keeps the caller's object", 'changing an object', sharingObjects()],
  ['ignores the letter case of keys', 'each key', withKeys((key) => key.toLowerCase())],
  ['cuts keys at 250 characters', 'each key', withKeys((key) => key.slice(0, 250))],
  ['replaces spaces in keys', 'each key', withKeys((key) => key.replaceAll(' ', '_'))],
  ['loses lone surrogates in keys', 'each key', withKeys((key) => key.toWellFormed())],
  ['only says that it deletes', 'delete removes', { delete: async () => true }],
  ['does not clear', 'clear removes', { clear: async () => {} }],
  ['ignores the TTL', 'an entry ends', withTtl(() => undefined)],
  ['takes a long TTL for a date', 'a TTL of more', withTtl((ttl) => (ttl > 2_592_000 ? ttl - Date.now() / 1000 : ttl))],
  [
    'writes in two halves',
    'a read during a large write',
    {
      async set(key, value) {
        await sound.set.call(this, key, value.slice(0, value.length / 2));
        await sound.set.call(this, key, value);
      },
    },
  ],
  [
    'skips a value over 1 MB',
    'a value that is too large',
    {
      async set(key, value) {
        if (value.length < 2 ** 20) await sound.set.call(this, key, value);
      },
    },
  ],
];

const caseOf = (cases, start) => cases.find(({ name }) => name.startsWith(start));

test.for(flaws)('a cache that %s fails the case "%s…"', async ([, start, methods]) => {
  const cases = cacheableContract(() => Object.assign(new MapCache(), methods));
  await expect(caseOf(cases, start).run()).rejects.toThrow(/: expected .*, got /s);
});

test('a cache that clears the whole server fails the case about its neighbour', async () => {
  const entries = new Map();
  const create = (prefix) =>
    Object.assign(
      new MapCache(),
      { entries },
      withKeys((key) => prefix + key),
    );
  const cases = cacheableContract(() => create('ours:'), { neighbour: () => create('theirs:') });
  await expect(caseOf(cases, 'clear spares').run()).rejects.toThrow('expected "theirs", got undefined');
});

test('a cache that keeps something fails as a null cache', async () => {
  const cases = cacheableContract(() => new MapCache(), { keepsNothing: true });
  await expect(caseOf(cases, 'any JSON').run()).rejects.toThrow('expected undefined, got "text"');
});

test('every case has a broken cache that it catches', () => {
  const names = cacheableContract(() => new MapCache()).map(({ name }) => name);
  expect(names.filter((name) => !flaws.some(([, start]) => name.startsWith(start)))).toEqual([]);
});

test('a case that fails still empties and closes its cache', async () => {
  const cache = Object.assign(new MapCache(), { exists: async () => false, close: () => (cache.closed = true) });
  await expect(
    caseOf(
      cacheableContract(() => cache),
      'any JSON',
    ).run(),
  ).rejects.toThrow('exists("key")');
  expect([cache.entries.size, cache.closed]).toEqual([0, true]);
});
