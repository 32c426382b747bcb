// The entry point `plugboard-kit`.
export { inject, multiInject } from './inject.js';
export { stub, type Stub } from './stub.js';
export * from './wiring.js';
