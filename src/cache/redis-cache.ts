import { injectable, postConstruct, preDestroy } from 'inversify';
import type { Cacheable, CacheInfo, CacheInfoProvider, Json } from '../contracts/cacheable.js';
import { inject } from '../contracts/inject.js';
import { parseRedisUrl } from '../settings/redis-url.js';
import { Settings } from '../settings/settings.js';
import { BatchingConnection } from './batching-connection.js';
import { decodeEntry, encodeEntry, escaped, onCache, onKey, prefixed } from './cache-entry.js';
import type { Client } from './redis-connection.js';

/** A scan passes over other applications' keys too: a million of them take 100 round trips. */
const KEYS_PER_SCAN = 10_000;

@injectable('Singleton')
export class RedisCache implements Cacheable, CacheInfoProvider {
  readonly #redis: BatchingConnection;
  readonly #namePrefix: string;

  constructor(@inject(Settings) settings: Pick<Settings, 'redisUrl' | 'cachePrefix'>) {
    const server = parseRedisUrl(settings.redisUrl || 'redis://localhost');
    this.#namePrefix = server.keyPrefix + prefixed(settings.cachePrefix, '');
    this.#redis = new BatchingConnection(server);
  }

  /** Loads the driver at start-up, where no deadline is running. */
  @postConstruct()
  async open(): Promise<void> {
    await import('redis');
  }

  get(key: string): Promise<Json | undefined> {
    return onKey('get', key, () => this.#redis.get(this.#name(key)).then(decodeEntry));
  }

  async exists(key: string): Promise<boolean> {
    return (await this.get(key)) !== undefined;
  }

  set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    return onKey('set', key, async () => {
      const text = encodeEntry(value, ttlSeconds);
      const expiry = ttlSeconds === undefined ? [] : ['PX', String(Math.ceil(ttlSeconds * 1000))];
      await this.#redis.send((client) => client.sendCommand(['SET', this.#name(key), text, ...expiry]));
    });
  }

  delete(key: string): Promise<boolean> {
    return onKey('delete', key, async () => {
      const deleted = await this.#redis.send((client) => client.del(this.#name(key)));
      return deleted > 0;
    });
  }

  clear(): Promise<void> {
    return onCache('clear', async () => {
      // One by one, but in one round trip: in cluster mode a command may not name keys of several slots.
      for await (const names of this.#ownNames())
        await this.#redis.send((client) => Promise.all(names.map((name) => client.del(name))));
    });
  }

  getInfo(): Promise<CacheInfo> {
    return onCache('measure', async () => {
      const info = { entries: 0, bytes: 0 };
      for await (const names of this.#ownNames()) {
        const sizes = await this.#redis.send((client) => Promise.all(names.map((name) => sizeOf(client, name))));
        info.entries += sizes.length;
        info.bytes += sizes.reduce((sum, size) => sum + size, 0);
      }
      return info;
    });
  }

  @preDestroy()
  close(): void {
    this.#redis.close();
  }

  #name(key: string): string {
    return this.#namePrefix + escaped(key);
  }

  async *#ownNames(): AsyncGenerator<string[]> {
    const MATCH = `${this.#namePrefix.replaceAll(/[*?[\\]/g, '\\$&')}*`;
    let cursor = '0';
    do {
      const batch = await this.#redis.send((client) => client.scan(cursor, { MATCH, COUNT: KEYS_PER_SCAN }));
      if (batch.keys.length > 0) yield batch.keys;
      cursor = batch.cursor;
    } while (cursor !== '0');
  }
}

/** An ACL may allow only the commands that caching needs. Then the value is fetched to be measured. */
function sizeOf(client: Client, name: string): Promise<number> {
  return client.strLen(name).catch(async (error: Error) => {
    if (!error.message.startsWith('NOPERM')) throw error;
    return Buffer.byteLength((await client.get(name)) ?? '');
  });
}
