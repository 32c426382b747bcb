export { checkCommand } from './check-command.js';
export { graphCommand } from './graph-command.js';
