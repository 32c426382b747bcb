// Real servers, each started by the tests on a free loopback port with its own folder, so no data of yours is touched.
import { execFile, execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomInt, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { vi } from 'vitest';
import { madeOnce } from '../made-once.js';
import { findProgram, programs } from './programs.js';
import { tethered } from '../runner/watchdog.js';

const run = promisify(execFile);

/** Spawn options for a user other than root, which some servers refuse and no file mode holds back. */
export const unprivileged =
  process.getuid?.() === 0
    ? { uid: Number(execFileSync('id', ['-u', 'nobody'])), gid: Number(execFileSync('id', ['-g', 'nobody'])) }
    : {};

let portsGiven = randomInt(1000);

/**
 * A port that stays free while its server is down. Each worker has a range of its own, below those that the system
 * hands out to whoever listens on port 0 or connects.
 */
export async function freePort() {
  const port = 20_000 + (Number(process.env.VITEST_POOL_ID) % 12) * 1000 + (portsGiven++ % 1000);
  const server = createServer().listen(port, '127.0.0.1');
  const free = await once(server, 'listening').then(
    () => true,
    () => false,
  );
  if (!free) return freePort();
  await once(server.close(), 'close');
  return port;
}

async function accepts(port) {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect').finally(() => socket.destroy());
}

function serverFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'server-'));
  if (unprivileged.uid) chownSync(folder, unprivileged.uid, unprivileged.gid);
  return folder;
}

/** A `prepare` that copies a data folder, which `create` makes once for the whole run. */
const copyOf = (name, create) => async (folder, options) => {
  const original = await madeOnce(name, async () => {
    const draft = serverFolder();
    await create(draft, options);
    return draft;
  });
  await run('cp', ['-R', `${original}/.`, folder], options);
};

export async function startServer({ program, prepare, args, ready = accepts, cleanUp }) {
  const folder = serverFolder();
  const options = { ...unprivileged, cwd: folder };
  const port = await freePort();
  let child;

  const running = () => child?.pid !== undefined && child.exitCode === null && child.signalCode === null;
  // PostgreSQL has a process for each connection, each in a session of its own.
  const signal = (name) => {
    if (!running()) return;
    process.kill(child.pid, 'SIGSTOP');
    const table = String(execFileSync('ps', ['-A', '-o', 'pid=,ppid=']));
    const children = [...table.matchAll(/(\d+) +(\d+)/g)].filter((row) => Number(row[2]) === child.pid);
    for (const [, pid] of children) process.kill(Number(pid), name);
    process.kill(child.pid, name);
  };
  const server = {
    port,
    folder,
    async start() {
      await vi.waitFor(
        async () => {
          if (!running())
            child = tethered(spawn(program, args(port, folder).map(String), { ...options, stdio: 'ignore' }));
          await ready(port);
        },
        { timeout: 60_000, interval: 100 },
      );
    },
    async kill() {
      if (!running()) return;
      signal('SIGKILL');
      await once(child, 'exit');
    },
    freeze: () => signal('SIGSTOP'),
    thaw: () => signal('SIGCONT'),
    async stop() {
      await server.kill();
      cleanUp?.(folder);
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
  try {
    await prepare?.(folder, options);
    await server.start();
    return server;
  } catch (error) {
    await server.stop();
    throw error;
  }
}

export async function startRedis({ args = [] } = {}) {
  const server = await startServer({
    program: programs.Redis,
    args: (port) => ['--bind', '127.0.0.1', '--port', port, '--save', '', ...args],
  });
  return { ...server, url: `redis://127.0.0.1:${server.port}` };
}

export function startMemcached() {
  return startServer({ program: programs.memcached, args: (port) => ['-l', '127.0.0.1', '-p', port, '-U', 0] });
}

/** Adds `query(sql, database)`, and `createDatabase()`, which gives the URL of a new empty one. */
function withDatabases(server, base, query) {
  return {
    ...server,
    query: (sql, database) => query(server.port, sql, database),
    async createDatabase() {
      const name = `test_${randomUUID().replaceAll('-', '')}`;
      await query(server.port, `CREATE DATABASE ${name}`);
      return `${base}@127.0.0.1:${server.port}/${name}`;
    },
  };
}

/** A PostgreSQL that is killed leaves a System V segment behind, and names it on line 7 of this file. */
export function removeSharedMemory(folder) {
  const file = join(folder, 'postmaster.pid');
  const id = existsSync(file) && /\d+ +(\d+)/.exec(readFileSync(file, 'utf8').split('\n')[6] ?? '')?.[1];
  if (id) spawnSync('ipcrm', ['-m', id]);
}

export async function startPostgres({ args = [] } = {}) {
  async function query(port, sql, database = 'postgres') {
    const client = new pg.Client({ host: '127.0.0.1', port, user: 'postgres', database });
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  }
  const initdb = join(dirname(programs.PostgreSQL), 'initdb');
  const keepInFolder = '--dynamic_shared_memory_type=mmap';
  const server = await startServer({
    program: programs.PostgreSQL,
    prepare: copyOf('postgres', (folder, options) =>
      run(initdb, ['-D', folder, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'], options),
    ),
    args: (port, folder) => ['-D', folder, '-h', '127.0.0.1', '-p', port, '-k', folder, '-F', keepInFolder, ...args],
    cleanUp: removeSharedMemory,
    ready: (port) => query(port, 'SELECT 1'),
  });
  return withDatabases(server, 'postgres://postgres', query);
}

/** MariaDB and MySQL differ in how a data folder is made, and in a few options. `root` has no password. */
async function startMysqlLike({ name, install, options, args }) {
  async function query(port, sql, database) {
    const connection = await mysql.createConnection({ host: '127.0.0.1', port, user: 'root', database });
    return (await connection.query(sql).finally(() => connection.end()))[0];
  }
  // As with PostgreSQL's -F, it does not wait for the disk. Only a crash of the whole machine would show that.
  const quick = ['--innodb-flush-method=nosync', '--skip-innodb-doublewrite', '--skip-log-bin'];
  const base = (folder) => ['--no-defaults', `--datadir=${folder}`, `--tmpdir=${folder}`, ...quick, ...options];
  const [installer, ...installArgs] = install;
  const server = await startServer({
    program: programs[name],
    prepare: copyOf(name, (folder, spawnOptions) => run(installer, [...base(folder), ...installArgs], spawnOptions)),
    args: (port, folder) => [
      ...base(folder),
      '--bind-address=127.0.0.1',
      `--port=${port}`,
      `--socket=${folder}/socket`,
      ...args,
    ],
    ready: (port) => query(port, 'SELECT 1'),
  });
  return withDatabases(server, 'mysql://root', query);
}

export function startMariaDb({ args = [] } = {}) {
  const install = [findProgram('mariadb-install-db'), '--auth-root-authentication-method=normal'];
  return startMysqlLike({ name: 'MariaDB', install, options: ['--innodb-log-file-size=8M'], args });
}

/**
 * With its default authentication, and the certificates that it makes itself. Its URLs have a password, as a real
 * server's do. With `tls` they ask for TLS, and the server accepts their user in no other way.
 */
export async function startMySql({ args = [], tls = false } = {}) {
  const server = await startMysqlLike({
    name: 'MySQL',
    install: [programs.MySQL, '--initialize-insecure'],
    // The X protocol would take a fixed port.
    options: ['--innodb-redo-log-capacity=8M', '--performance-schema=OFF', '--mysqlx=OFF'],
    args,
  });
  await server.query(`CREATE USER tester IDENTIFIED BY 'tested' REQUIRE ${tls ? 'SSL' : 'NONE'}`);
  await server.query('GRANT ALL ON *.* TO tester');
  const options = tls ? `?ssl-ca=${server.folder}/ca.pem&ssl-mode=VERIFY_CA` : '';
  const createDatabase = async () => (await server.createDatabase()).replace('root@', 'tester:tested@') + options;
  return { ...server, createDatabase };
}
