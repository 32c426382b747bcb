// The migrations import it from here.
export { type Dialect, dialectOf } from '../src/models/dialect-of.js';
