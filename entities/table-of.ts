// A feature may import it from here, beside its entity.
export { tableOf } from '../src/models/table-of.js';
