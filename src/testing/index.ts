// The entry point `plugboard/testing`.
export { createTestApp, type TestAppOptions } from './create-test-app.js';
export { cacheableContract, type CacheableContractOptions } from './cacheable-contract.js';
export type { ContractCase } from './contract.js';
export { databaseAdapterContract } from './database-adapter-contract.js';
export { isolate } from './isolate.js';
export { override } from './override.js';
export type { Isolated, Override } from '../../kit/src/for-tests.js';
export { stub } from './stub.js';
export { unlistedClasses } from '../database/unlisted-classes.js';
export { gadgetsTable, withGadgets } from './gadgets.js';
