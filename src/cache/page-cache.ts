import type { Cacheable, Json } from '../contracts/cacheable.js';
import type { Renderable } from '../contracts/renderable.js';
import { decodeEntry, encodeEntry, onKey } from './cache-entry.js';

export type PageCacheCommand =
  ['set', key: string, value: Json, ttlSeconds?: number] | ['delete', key: string] | ['clear'];

/**
 * The server's side of `LocalCache`. It notes one request's writes; rendered into the page, they take effect in
 * `localStorage`. A `delete` or `clear` also reaches that tab's `sessionStorage`, which holds the drafts of forms.
 * Nothing comes back from the browser, so `get` knows only what this request has set.
 */
export class PageCache implements Cacheable, Renderable {
  static readonly livesInBrowser = true;

  readonly #entries = new Map<string, string>();
  readonly #commands: string[] = [];

  get(key: string): Promise<Json | undefined> {
    return onKey('get', key, () => decodeEntry(this.#entries.get(key)));
  }

  async exists(key: string): Promise<boolean> {
    return (await this.get(key)) !== undefined;
  }

  set(key: string, value: Json, ttlSeconds?: number): Promise<void> {
    return onKey('set', key, () => {
      this.#entries.set(key, encodeEntry(value, ttlSeconds));
      this.#note(ttlSeconds === undefined ? ['set', key, value] : ['set', key, value, ttlSeconds]);
    });
  }

  delete(key: string): Promise<boolean> {
    return onKey('delete', key, () => {
      const existed = decodeEntry(this.#entries.get(key)) !== undefined;
      this.#entries.delete(key);
      this.#note(['delete', key]);
      return existed;
    });
  }

  async clear(): Promise<void> {
    this.#entries.clear();
    this.#note(['clear']);
  }

  /** The writes go as JSON, since the Content-Security-Policy forbids inline code. `<` is escaped, for `</script>`. */
  render(): string {
    if (this.#commands.length === 0) return '';
    const json = `[${this.#commands.join()}]`.replaceAll('<', '\\u003c');
    return `<script type="application/json" data-page-cache>${json}</script><script type="module" src="/assets/browser/page-cache.js"></script>`;
  }

  #note(command: PageCacheCommand): void {
    this.#commands.push(JSON.stringify(command));
  }
}
