// What `plugboard/testing` takes from the kit.
export { type AnyContainer, Registry } from './inversify/internals.js';
export { createIsolate, type Isolate, type Isolated } from './testing/isolate.js';
export { createOverride, type Override, type OverrideFunction } from './testing/override.js';
export { createStub, type Stub } from './testing/stub.js';
