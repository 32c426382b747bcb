// The entry point `plugboard-kit`.
export { inject, multiInject } from './inject.js';
export { isolate, type Isolated } from './isolate.js';
export { override, type Override } from './override.js';
export { stub, type Stub } from './stub.js';
export * from './wiring.js';
