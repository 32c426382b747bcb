import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { injectable } from 'inversify';
import type { Cacheable, CacheInfo, CacheInfoProvider, Json } from '../contracts/cacheable.js';
import { inject } from '../contracts/inject.js';
import { Settings } from '../settings/settings.js';
import { decodeEntry, encodeEntry, onCache, onKey } from './cache-entry.js';

const SWEEP_INTERVAL_MS = 60_000;

/** One file for each entry. Names are hashes, so no key can reach outside the folder. */
@injectable('Singleton')
export class FileCache implements Cacheable, CacheInfoProvider {
  readonly #directory: string;
  readonly #prefix: string;
  #sweptAt = Date.now();

  constructor(@inject(Settings) settings: Pick<Settings, 'cacheDirectory' | 'cachePrefix'>) {
    this.#directory = settings.cacheDirectory;
    this.#prefix = `${hash(settings.cachePrefix).slice(0, 16)}-`;
  }

  get(key: string): Promise<Json | undefined> {
    return onKey('get', key, () => read(this.#path(key)));
  }

  async exists(key: string): Promise<boolean> {
    return (await this.get(key)) !== undefined;
  }

  set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    return onKey('set', key, async () => {
      const text = encodeEntry(value, ttlSeconds);
      const path = this.#path(key);
      const draft = `${path}.${randomUUID()}.tmp`;
      await mkdir(this.#directory, { recursive: true, mode: 0o700 });
      await writeFile(draft, text, { mode: 0o600 });
      // A rename is atomic: a reader sees the whole old file or the whole new one. If a clear or a sweep has
      // just removed the temporary file, the old entry is deleted, so that no reader gets an old value.
      await rename(draft, path).catch(async (error: NodeJS.ErrnoException) => {
        ignoreMissing(error);
        await rm(path, { force: true });
      });
      if (Date.now() - this.#sweptAt > SWEEP_INTERVAL_MS) this.sweep().catch(() => {}); // the next sweep tries again
    });
  }

  delete(key: string): Promise<boolean> {
    return onKey('delete', key, async () => {
      const existed = (await read(this.#path(key))) !== undefined;
      await rm(this.#path(key), { force: true });
      return existed;
    });
  }

  clear(): Promise<void> {
    return onCache('clear', async () => {
      for (const path of await this.#ownFiles()) await rm(path, { force: true });
    });
  }

  /** Removes expired and damaged files. A write starts one, at most once a minute. */
  sweep(): Promise<void> {
    this.#sweptAt = Date.now();
    return onCache('sweep', async () => {
      for (const path of await this.#ownFiles()) {
        if ((await read(path)) === undefined) await rm(path, { force: true });
      }
    });
  }

  getInfo(): Promise<CacheInfo> {
    return onCache('measure', async () => {
      const paths = await this.#ownFiles();
      let bytes = 0;
      for (const path of paths) bytes += (await stat(path).catch(ignoreMissing))?.size ?? 0;
      return { entries: paths.length, bytes };
    });
  }

  #path(key: string): string {
    return join(this.#directory, `${this.#prefix}${hash(key)}.json`);
  }

  async #ownFiles(): Promise<string[]> {
    const names = (await readdir(this.#directory).catch(ignoreMissing)) ?? [];
    return names.filter((name) => name.startsWith(this.#prefix)).map((name) => join(this.#directory, name));
  }
}

/** Hashes the text as JSON. In UTF-8, two different invalid characters (lone surrogates) would give the same bytes. */
const hash = (text: string): string => createHash('sha256').update(JSON.stringify(text)).digest('hex');

async function read(path: string): Promise<Json | undefined> {
  return decodeEntry(await readFile(path, 'utf8').catch(ignoreMissing));
}

function ignoreMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}
