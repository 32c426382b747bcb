import { isDeepStrictEqual } from 'node:util';
import { injectable, optional, preDestroy } from 'inversify';
import { DataSource } from 'typeorm';
import { inject } from '../contracts/inject.js';
import { StartError } from '../contracts/start-error.js';
import { Connection } from './typeorm/connection.js';
import { OrmConfig } from './orm-config.js';

/** The application's database. Through it, `TypeOrmAdapter` and the features share one `DataSource`. */
@injectable('Singleton')
export class Database {
  #shared: Connection | undefined;

  /** The config is optional because a project may bind `OrmConfig` for each adapter alone. Then nothing is shared. */
  constructor(@inject(OrmConfig) @optional() config?: OrmConfig) {
    this.#shared = config && new Connection(config);
  }

  /** Gives the shared connection, or a separate one for other options. Until it is in use, its options may be changed. */
  connectionFor(config: OrmConfig): Connection {
    const shared = this.#shared;
    if (shared && isDeepStrictEqual(shared.config, config)) return shared;
    const connection = new Connection(config);
    if (shared && !shared.isInUse && isSameDatabase(shared.config, config)) this.#shared = connection;
    return connection;
  }

  /** Keeps it open until the application closes. Once it is open this gives no promise, so `container.get` works. */
  openForFeatures(): DataSource | Promise<DataSource> {
    if (!this.#shared)
      return Promise.reject(
        new StartError('DataSource needs a binding of OrmConfig that holds for the class Database.'),
      );
    const opening = this.#shared.openFor(DataSource);
    return this.#shared.source ?? opening;
  }

  @preDestroy()
  async close(): Promise<void> {
    await this.#shared?.close();
  }
}

/** Other options may differ: a subclass of the adapter can add subscribers, for example. */
function isSameDatabase(...configs: [OrmConfig, OrmConfig]): boolean {
  const [a, b] = configs.map((one) => [one.database, 'url' in one && one.url, one.entities, one.migrations]);
  return isDeepStrictEqual(a, b);
}
