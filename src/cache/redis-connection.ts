import type { createClient } from 'redis';
import { DeadlineError } from '../contracts/deadline.js';
import { withRealDeadline } from './real-deadline.js';
import type { RedisServer } from '../settings/redis-url.js';

const DEADLINE_MS = 1000;

/** After these, only a new connection helps: the server's name may lead elsewhere by now. */
const WRONG_SERVER = /^(READONLY|MASTERDOWN|MOVED|NOAUTH) /;

export type Client = ReturnType<typeof createClient<{}, {}, {}, 2>>;

/**
 * Connects when a call needs it, and drops a connection that fails or stays silent, with all that waited on it.
 * So no queue grows during an outage, and no old `set` is sent again afterwards, which could bring back a deleted key.
 */
export class RedisConnection {
  #driver: typeof import('redis') | undefined;
  #client: Client | undefined;
  /** Kept until the first reply. It tells whether the server may have gone back to older data. */
  #opening: Promise<boolean> | undefined;
  #serverId: string | undefined;
  #closed = false;

  constructor(private readonly server: RedisServer) {}

  async send<T>(command: (client: Client) => Promise<T>): Promise<T> {
    this.#driver ??= await import('redis');
    if (this.#closed) throw new Error('it is closed');
    const client = this.#client?.isOpen ? this.#client : this.#connect(this.#driver);
    try {
      const reply = this.#opening ? this.#sendFirst(client, command) : command(client);
      // The driver sends nothing while a test fakes `setImmediate`, so a faked deadline would leave the call hanging.
      return await withRealDeadline(DEADLINE_MS, reply);
    } catch (error) {
      if (error instanceof DeadlineError || WRONG_SERVER.test((error as Error).message)) client.destroy();
      throw this.#explained(error as Error);
    }
  }

  close(): void {
    this.#closed = true;
    this.#client?.destroy();
  }

  #connect(driver: typeof import('redis')): Client {
    this.#client?.destroy();
    const client = driver.createClient({
      socket: { ...this.server.socket, reconnectStrategy: false, connectTimeout: DEADLINE_MS },
      RESP: 2, // version 3 opens with HELLO, which older servers and many proxies lack
      disableClientInfo: true,
      disableOfflineQueue: true,
      commandOptions: { timeout: 0 },
    });
    client.on('error', () => {}); // the calls that it fails report it
    this.#client = client;
    this.#opening = this.#open(client);
    return client;
  }

  async #open(client: Client): Promise<boolean> {
    try {
      await client.connect();
      await signIn(client, this.server);
      const info = await client.info().catch(() => ''); // an ACL may deny it
      if (info.includes('cluster_enabled:1')) await assertOneShard(client);
      // A restart changes the first of these and a failover the second. Closing an idle connection changes neither.
      const serverId = info.match(/^(run_id|master_replid):\w+/gm)?.join() ?? '';
      const changed = this.#serverId !== undefined && (serverId === '' || serverId !== this.#serverId);
      this.#serverId = serverId;
      return changed;
    } catch (error) {
      client.destroy();
      throw error;
    }
  }

  /** The first calls to a server that may hold older data are carried out but fail, so that the caller clears it. */
  async #sendFirst<T>(client: Client, command: (client: Client) => Promise<T>): Promise<T> {
    const changed = await this.#opening;
    const reply = await command(client);
    if (this.#client === client) this.#opening = undefined;
    if (changed) throw new Error('the connection was lost, and INFO does not show the same server as before');
    return reply;
  }

  #explained(error: NodeJS.ErrnoException): Error {
    // Redis quotes the arguments of a command that it does not know, and they may be a password or users' data.
    const cause = error.message.replace(/, with args beginning with.*/s, '') || String(error.code);
    const unanswered = this.server.socket.tls && !this.#serverId && /timeout|no answer/.test(cause);
    if (unanswered) return new Error(`${cause} (Check that the server is up, and speaks TLS on that port)`);
    return cause === error.message ? error : new Error(cause);
  }
}

async function signIn(client: Client, { username, password, database }: RedisServer): Promise<void> {
  if (password) {
    await client.auth({ username: username || 'default', password }).catch((error: Error) => {
      if (!error.message.includes('wrong number of arguments')) throw error;
      return client.auth({ password }); // before version 6, Redis has no users
    });
  }
  if (database) await client.select(database);
}

async function assertOneShard(client: Client): Promise<void> {
  const info = await client.clusterInfo().catch(() => '');
  const shards = Number(/^cluster_size:(\d+)/m.exec(info)?.[1]);
  if (shards > 1) throw new Error(`Redis is in cluster mode with ${shards} shards: use one shard, or no cluster mode`);
}
