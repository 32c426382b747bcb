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
import { SettingError } from '../settings/setting-error.js';
import { parseSettings } from '../settings/settings.js';

export interface TestAppOptions extends AppOptions {
  /** The URL of a PostgreSQL or MySQL server. The app gets a new database there, and drops it when it closes. */
  databaseServer?: string | undefined;
}

/** Ignores the environment and `.env`. Its database, cache prefix, folder and port are its own, so tests run in parallel. */
export async function createTestApp({ databaseServer, ...options }: TestAppOptions = {}): Promise<App> {
  if (!databaseServer) return openTestApp(options);
  if (layered(options.settings ?? {}).DATABASE_URL)
    throw new SettingError('DATABASE_URL', 'left out of `settings` if databaseServer is given. Choose one of the two');

  const { createTestDatabase } = await import('./test-database.js');
  const { url, drop } = await createTestDatabase(databaseServer);
  try {
    return await openTestApp({ ...options, settings: { ...options.settings, DATABASE_URL: url } }, drop);
  } catch (error) {
    await drop().catch(() => {}); // the first error is the one that explains
    throw error;
  }
}

async function openTestApp(
  { project, settings: given = {}, rebind }: AppOptions,
  dropDatabase?: () => Promise<void>,
): Promise<App> {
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
  return openApp(await orDemo(project), configuration, rebindForTests, async () => {
    await dropDatabase?.();
    rmSync(scratch, { recursive: true, force: true });
  });
}
