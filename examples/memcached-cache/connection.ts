import memjs, { type Client } from 'memjs';

const DEADLINE_MS = 2000;

/**
 * To memjs, one "retry" is one attempt. A second could send an old `set` again and revive a stamp that a writer has
 * deleted. Its own timeouts are put out of reach: they miss a closed socket, and leave a silent one open.
 */
const OPTIONS = { retries: 1, timeout: 60, logger: { log: (): void => {} } };

/** Connects when a call needs it, and drops a connection that fails or stays silent, with all that waited on it. */
export class Connection {
  readonly #address: string;
  #client: Client | undefined;
  #closed = false;

  constructor(url: string) {
    const [, address] = /^memcached:\/\/([\w.-]+(?::\d+)?)\/?$/.exec(url) ?? [];
    if (!address) throw new Error('MEMCACHED_URL must be memcached://HOST:PORT.');
    this.#address = address;
  }

  async send<T>(command: (client: Client) => Promise<T>): Promise<T> {
    if (this.#closed) throw new Error('The connection to memcached is closed.');
    const client = (this.#client ??= memjs.Client.create(this.#address, { ...OPTIONS }));
    const timer = setTimeout(
      () => this.#drop(client, `Memcached gave no answer within ${DEADLINE_MS} ms.`),
      DEADLINE_MS,
    );
    try {
      return await command(client);
    } catch (error) {
      this.#drop(client, 'The connection to memcached failed.');
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    this.#closed = true;
    if (this.#client) this.#drop(this.#client, 'The connection to memcached is closed.');
  }

  /** The next call gets a new client, since this one may hold half an answer. */
  #drop(client: Client, reason: string): void {
    if (this.#client === client) this.#client = undefined;
    for (const server of client.servers) server.error(new Error(reason));
  }
}
