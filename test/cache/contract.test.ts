import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileCache, MemoryCache, NullCache, PageCache, RedisCache } from 'plugboard';
import { cacheableContract } from 'plugboard/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { describeWith } from '../support/servers/programs.js';
import { startRedis } from '../support/servers/servers.js';
import { MapCache } from '../support/map-cache.js';

function keepsTheContract(create, options?) {
  test.for(cacheableContract(create, options).map(({ name, run }) => [name, run]))('%s', ([, run]) =>
    expect(run()).resolves.toBeUndefined(),
  );
}

describe('MemoryCache', () => {
  keepsTheContract(() => new MemoryCache(), { neighbour: () => new MemoryCache() });
});

describe('NullCache', () => {
  keepsTheContract(() => new NullCache(), { keepsNothing: true });
});

describe('PageCache', () => {
  keepsTheContract(() => new PageCache());
});

describe('a mock on a Map', () => {
  keepsTheContract(() => new MapCache());
});

// Each neighbour's prefix starts with the subject's, which a careless match would take for its own.

describe('FileCache', () => {
  let cacheDirectory;
  beforeAll(() => void (cacheDirectory = mkdtempSync(join(tmpdir(), 'plugboard-'))));
  afterAll(() => rmSync(cacheDirectory, { recursive: true }));

  const create = (cachePrefix) => new FileCache({ cacheDirectory, cachePrefix });
  keepsTheContract(() => create('app'), { neighbour: () => create('app-two') });
});

describeWith(['Redis'], 'RedisCache', () => {
  let redis;
  beforeAll(async () => void (redis = await startRedis()));
  afterAll(() => redis?.stop());

  const create = (cachePrefix) => new RedisCache({ redisUrl: redis.url, cachePrefix });
  keepsTheContract(() => create('app'), { neighbour: () => create('app:two') });
});
