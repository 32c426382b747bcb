import { createIsolate, type Isolate } from '../../kit/src/for-tests.js';
import { stub } from './stub.js';

/** The kit's `isolate`, with stubs that know Plugboard's own tokens. */
export const isolate: Isolate = createIsolate(stub);
