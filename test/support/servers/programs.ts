// Finds the servers and the browsers that some suites need. A suite whose program is absent is skipped, by name.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, inject } from 'vitest';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const folders = [
  ...(process.env.PATH ?? '').split(delimiter),
  '/usr/sbin',
  ...(existsSync(DEBIAN_POSTGRES)
    ? readdirSync(DEBIAN_POSTGRES).map((version) => join(DEBIAN_POSTGRES, version, 'bin'))
    : []),
];

const findAll = (name) => folders.map((folder) => join(folder, name)).filter((path) => existsSync(path));

export const findProgram = (...names) => names.flatMap(findAll)[0];

export const programs = {
  PostgreSQL: findProgram('postgres'),
  MariaDB: findProgram('mariadbd'),
  MySQL: findAll('mysqld').find((path) => !realpathSync(path).endsWith('mariadbd')), // MariaDB has a link of that name
  Redis: findProgram('redis-server'),
  memcached: findProgram('memcached'),
  PgBouncer: findProgram('pgbouncer'),
  nginx: findProgram('nginx'),
  OpenSSL: findProgram('openssl'),
  actionlint: findProgram('actionlint'),
  'docker-compose': findProgram('docker-compose'),
  Chromium: process.env.CHROMIUM_PATH ?? findProgram('chromium', 'chromium-browser', 'google-chrome'),
  Firefox: process.env.FIREFOX_PATH ?? findProgram('firefox-esr', 'firefox'),
  'POSIX signals': process.platform !== 'win32',
};

/** `describe` for a suite that needs some of `programs`. A quick run has no suite that starts one. */
export function describeWith(needs: (keyof typeof programs)[], title, suite) {
  if (inject('quick') && needs.some((name) => name !== 'POSIX signals')) return;
  const missing = needs.filter((name) => !programs[name]);
  const note = missing.length > 0 ? ` (needs ${missing.join(', ')})` : '';
  describe.skipIf(missing.length > 0)(`${title}${note}`, () => {
    suite();
  });
}
