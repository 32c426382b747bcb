// A config that was written for the first release imports this type from here.
export type { Backends } from '../src/app/backends.js';
