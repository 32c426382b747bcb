// Features that were started on an earlier release import these from here.
export { line, validate } from '../models/validation.js';
export { constraintsOf } from './zod/constraints.js';
