// The entry point `plugboard-kit`.
export { inject, multiInject } from './inject.js';
export { isolate, type Isolated } from './testing/isolate.js';
export { override, type Override } from './testing/override.js';
export { stub, type Stub } from './testing/stub.js';
export * from './wiring.js';
