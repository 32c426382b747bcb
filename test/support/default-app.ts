import { createTestApp } from 'plugboard/testing';
import * as project from './demo-project.js';

/** A test app of the demo as it is shipped, whatever the config binds now. */
export const createDefaultApp: typeof createTestApp = (options) => createTestApp({ project, ...options });
