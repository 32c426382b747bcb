// What the package exports for databases.
export { commandLineSource } from './command-line-source.js';
export { MemoryAdapter } from './memory-adapter.js';
export { OrmConfig } from './orm-config.js';
export { ormOptions } from './orm-options.js';
export { changesOf, type Clause, clausesOf, limitOf, newRowOf, requiredClausesOf } from './query-parts.js';
export { Sqlite3Adapter } from './sqlite3-adapter.js';
export { TypeOrmAdapter } from './typeorm-adapter.js';
