import type { Container, Newable, ServiceIdentifier } from 'inversify';
import type { Cacheable } from '../contracts/cacheable.js';
import type { OrmProject } from '../database/orm-options.js';
import type { Environment } from '../settings/environment.js';
import type { Backends } from './backends.js';

/** What one application chooses. A module such as container/container.config.ts is one, by its exports. */
export interface Project extends OrmProject {
  /** Shown in page titles, the header, the banner and OpenAPI. */
  name?: string;
  /** These two are shown in OpenAPI. */
  version?: string;
  license?: string;
  /** Makes the bindings. It may be async. */
  configure(container: Container, backends: Backends, environment: Environment): unknown;
  /** Checked and opened at start-up although no controller needs them. */
  extraRoots?: readonly ServiceIdentifier[];
  /** What the running application may swap its cache to, besides `configured`. */
  swappableCaches?: Record<string, Newable<Cacheable>>;
}
