import { type Client, RedisConnection } from './redis-connection.js';

type Reply = string | null;

interface Read {
  name: string;
  resolve: (text: Reply) => void;
  reject: (error: unknown) => void;
}

/** An ACL may allow only GET, a proxy may not know MGET, and in cluster mode it may not name keys of several slots. */
const REFUSED = /^(NOPERM|ERR|CROSSSLOT) /;

/** Sends the reads that are asked for at the same moment as one MGET. Every cached request makes two reads. */
export class BatchingConnection extends RedisConnection {
  #reads: Read[] = [];
  #refusesMget = false;

  get(name: string): Promise<Reply> {
    if (this.#reads.length === 0) void Promise.resolve().then(() => this.#sendReads());
    return new Promise((resolve, reject) => this.#reads.push({ name, resolve, reject }));
  }

  override send<T>(command: (client: Client) => Promise<T>): Promise<T> {
    this.#sendReads(); // a write must not overtake the reads that were asked for before it
    return super.send(command);
  }

  #sendReads(): void {
    const reads = this.#reads.splice(0);
    if (reads.length === 0) return;
    const names = reads.map(({ name }) => name);
    super
      .send((client) => this.#getAll(client, names))
      .then(
        (texts) => reads.forEach(({ resolve }, index) => resolve(texts[index] ?? null)),
        (error: unknown) => reads.forEach(({ reject }) => reject(error)),
      );
  }

  async #getAll(client: Client, names: string[]): Promise<Reply[]> {
    if (this.#refusesMget) return Promise.all(names.map((name) => client.get(name)));
    try {
      return await client.mGet(names);
    } catch (error) {
      if (!REFUSED.test((error as Error).message)) throw error;
      this.#refusesMget = true;
      return this.#getAll(client, names);
    }
  }
}
