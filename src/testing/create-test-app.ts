import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Container } from 'inversify';
import { type App, openApp } from '../app/app.js';
import { type AppOptions, orDemo } from '../create-app.js';
import { Logger } from '../contracts/logger.js';
import { testLogger } from './test-logger.js';
import { Environment, layered } from '../settings/environment.js';
import { parseSettings } from '../settings/settings.js';

/** Ignores the environment and `.env`. Its database, cache prefix, folder and port are its own, so tests run in parallel. */
export async function createTestApp({ project, settings: given = {}, rebind }: AppOptions = {}): Promise<App> {
  const name = `plugboard-test-${randomUUID()}`;
  const defaults = { DATABASE_URL: 'sqlite::memory:', CACHE_PREFIX: name, PORT: 0, LOG_LEVEL: 'silent' };
  const values = layered(defaults, given);
  const settings = parseSettings(values);

  const scratch = join(tmpdir(), name);
  const cacheDirectory = settings.cache.kind === 'file' ? settings.cacheDirectory : scratch;
  const rebindForTests = (container: Container): unknown => {
    if (!given.LOG_LEVEL) {
      const logger = Object.assign(container.get(Logger), testLogger); // this app's own, so a spy sees no other's
      container.rebind(Logger).toConstantValue(logger);
    }
    return rebind?.(container);
  };
  const configuration = { settings: { ...settings, cacheDirectory }, environment: new Environment(values) };
  return openApp(await orDemo(project), configuration, rebindForTests, () =>
    rmSync(scratch, { recursive: true, force: true }),
  );
}
