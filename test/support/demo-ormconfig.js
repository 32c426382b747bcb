// For TypeORM's command line, which the tests run on their own project too.
import { commandLineSource } from 'plugboard';
import * as project from './demo-project.js';

export default commandLineSource(project);
