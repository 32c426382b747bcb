// TypeORM's command line reads this file, for the migration commands.
import { commandLineSource } from 'plugboard';
import * as project from './container/container.config.js';

export default commandLineSource(project);
