// The project that every command and function opens when it is given none: the config of this checkout.
import * as config from '../container/container.config.js';
import { ormConfig } from '../ormconfig.js';
import type { Project } from './app/project.js';
import { license, version } from './http/package-file.js';

export const demo: Project = { version, license, ormConfig, ...config };
