// A config that was written for an earlier release imports this type from here.
export type { Backends } from '../app/backends.js';
