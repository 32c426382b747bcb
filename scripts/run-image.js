// Runs the last stage that `replayDockerfile` gives: as the image's user, with its environment, on a free local port.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

const ADMIN_PASSWORD = 'only for this trial';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** `npm(script)` gives what the script prints. `serve(command, work)` gives `work` a `fetch` that takes a path. */
export async function runImage({ cwd, env: imageEnv, uid, gid, volume, healthCheck }, settings = {}) {
  assert.ok(uid > 0, 'The image must not run as root.');
  assert.ok(!existsSync(join(cwd, 'node_modules/typescript')), 'The image must have no compiler.');
  const system = { PATH: process.env.PATH, HOME: volume, npm_config_update_notifier: 'false' };
  const env = { ...system, ...imageEnv, HOST: '127.0.0.1', PORT: await freePort(), ADMIN_PASSWORD, ...settings };
  const options = { cwd, env, uid, gid, encoding: 'utf8' };
  const health = () => spawnSync(healthCheck[0], healthCheck.slice(1), options).status;
  const headers = { authorization: `Bearer ${ADMIN_PASSWORD}`, 'content-type': 'application/json' };

  /** Serves until `work` is done, and expects SIGTERM to end it cleanly. */
  async function serve([program, ...args], work) {
    assert.equal(health(), 1);
    const server = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
    const closed = once(server, 'close');
    try {
      const [banner] = await Promise.race([once(createInterface({ input: server.stdout }), 'line'), closed]);
      assert.match(String(banner), /is serving/);
      assert.equal(health(), 0);
      await work((path, init) => fetch(JSON.parse(banner).url + path, { headers, ...init }));
    } finally {
      server.kill('SIGTERM');
    }
    assert.deepEqual(await closed, [0, null]);
  }

  return { serve, npm: (script) => execFileSync('npm', ['run', '--silent', script], options) };
}
