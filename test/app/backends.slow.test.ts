import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { freePort } from '../support/servers/servers.js';
import { DEMO_PROJECT, project, runModule } from '../support/processes/run-node.js';

const DRIVERS = ['pg', 'mysql2', 'redis', 'sqlite3', 'better-sqlite3'];
const INSPECTOR = ['/src/inspector/', '/node_modules/@viz-js/', '/node_modules/highlight.js/'];

/** V8 tells a debugger of every script that it has parsed, whether by `import` or by `require`. */
async function scriptsLoadedBy(source, env = {}, cwd = project()) {
  const listScripts = `
    const session = new (await import('node:inspector')).Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
    session.post('Debugger.enable');
    console.log(urls.join(' '));`;
  const program = `const urls = []; ${source}; ${listScripts}`;
  return runModule(program, { cwd, env: { LOG_LEVEL: 'silent', ...env } });
}

const driversIn = (scripts) => DRIVERS.filter((name) => scripts.includes(`/node_modules/${name}/`));
const inspectorIn = (scripts) => INSPECTOR.filter((part) => scripts.includes(part));

const visit = (...paths) => `
  const app = await (await import('plugboard')).createApp({ project: await import(${JSON.stringify(DEMO_PROJECT)}) });
  for (const path of ${JSON.stringify(paths)}) await (await app.fetch(path)).text();
  await app.close()`;

test('importing the package loads no driver and creates no file', async () => {
  const cwd = project();
  const source = `await import('plugboard'); await import('plugboard/testing'); await import('plugboard/wiring')`;
  const scripts = await scriptsLoadedBy(source, {}, cwd);
  expect(scripts).toContain('/dist/src/index.js');
  expect([...driversIn(scripts), ...inspectorIn(scripts)]).toEqual([]);
  expect(readdirSync(cwd)).toEqual(['node_modules']);
});

test.for([
  ['memory:', 'on', INSPECTOR],
  ['sqlite::memory:', 'off', ['better-sqlite3']],
  ['sqlite3::memory:', 'off', ['sqlite3']],
])('DATABASE_URL=%s with INSPECTOR=%s loads only %j', async ([DATABASE_URL, setting, parts]) => {
  const source = visit('/readyz', '/wiring', '/wiring/injection');
  const scripts = await scriptsLoadedBy(source, { DATABASE_URL, INSPECTOR: setting });
  expect([...driversIn(scripts), ...inspectorIn(scripts)]).toEqual(parts);
  expect(scripts).not.toMatch(/\/kit\/src\/(testing|command)\//);
});

// A driver is loaded before it connects, so these need no server.
test.for([
  ['DATABASE_URL', 'postgres', 'pg'],
  ['DATABASE_URL', 'mariadb', 'mysql2'],
  ['CACHE_URL', 'redis', 'redis'],
])('%s=%s://… loads %s and no other driver', async ([setting, scheme, driver]) => {
  const env = { DATABASE_URL: 'memory:', [setting]: `${scheme}://127.0.0.1:${await freePort()}/0` };
  const source = `await (await import('plugboard')).createApp({ project: await import(${JSON.stringify(DEMO_PROJECT)}) }).then((app) => app.close(), () => {})`;
  expect(driversIn(await scriptsLoadedBy(source, env))).toEqual([driver]);
});
