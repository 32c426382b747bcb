// Makes a service with `npm run new`, deletes the clone that made it, and runs all its commands. Then it follows the
// guide, as far as the service's Docker image on a PostgreSQL and a Redis that it starts itself.
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createClient } from 'redis';
import { createDatabase } from '../bench/harness/postgres.js';
import { startPostgres, startRedis } from '../bench/harness/services.js';
import { copyCheckout } from './copy-checkout.js';
import { followGuide } from './follow-guide.js';
import { replayDockerfile } from './replay-dockerfile.js';
import { reuseSqliteBinaries } from './reuse-sqlite-binaries.js';
import { runImage } from './run-image.js';
import { serving } from './serving.js';

const NAME = "Ida's Loans";
const MAX_LINES = 650;
const URL_IN_GUIDE = 'postgres://app:PASSWORD@localhost/loans';
const INSPECTOR = ['', '?all', '/injection', '/lifetimes', '/plugins', '/requests'].map((page) => `/wiring${page}`);

const scratch = mkdtempSync(join(tmpdir(), 'plugboard-starter-'));
const cwd = join(scratch, NAME);
const textAt = async (url) => (await fetch(url)).text();

/** Fails unless the command exits with `status`. Gives all that it printed. */
function shell(command, status = 0) {
  const result = spawnSync(`(${command}) 2>&1`, { cwd, encoding: 'utf8', shell: true });
  assert.equal(result.status, status, `${command} exited with ${result.status}:\n${result.stdout}`);
  return result.stdout;
}

/** The harder way: with `ignore-scripts`, with the `--` that pnpm passes on, and into a new git repository. */
function make() {
  execSync(`git init -q "${cwd}"`);
  const clone = copyCheckout();
  try {
    clone.run(`npm run -s --ignore-scripts new -- -- "${cwd}"`);
  } finally {
    rmSync(clone.folder, { recursive: true, force: true });
  }
  const lines = readdirSync(cwd, { recursive: true })
    .filter((path) => !/^(vendor|\.git)\//.test(path) && statSync(join(cwd, path)).isFile())
    .reduce((sum, path) => sum + readFileSync(join(cwd, path), 'utf8').split('\n').length - 1, 0);
  assert.ok(lines <= MAX_LINES, `The starter has grown to ${lines} lines.`);
  console.log(`The starter has ${lines} lines.`);
}

function tryInstall() {
  shell('npm install');
  assert.ok(!existsSync(join(cwd, 'node_modules/sqlite3')));
  assert.match(shell('npm install --dry-run --loglevel=warn zod@4.5.4'), /peer zod@\S+ from plugboard/);
}

async function tryPages(url, banner) {
  assert.ok(banner.startsWith(`${NAME} is serving`), banner);
  for (const path of ['/', '/notes/new', '/readyz', '/assets/style.css', ...INSPECTOR])
    assert.equal((await fetch(url + path)).status, 200, path);
  assert.equal((await fetch(`${url}/api/users`)).status, 404);
  assert.match(await textAt(`${url}/wiring`), /NoteModel/);
  assert.equal(JSON.parse(await textAt(`${url}/openapi.json`)).info.title, NAME);

  const send = (path, fields) => fetch(url + path, { method: 'POST', body: new URLSearchParams(fields) });
  assert.equal((await send('/notes/new', { text: '' })).status, 422);
  const list = await (await send('/notes/new', { text: 'Buy <tea>', dueAt: '2030-01-31T10:00' })).text();
  assert.match(list, /&middot; Ida&#39;s Loans<\/title>.*Notes \(1\).*Buy &lt;tea&gt;.*31 Jan 2030, 10:00/s);
  assert.match(await textAt(`${url}/notes/1`), /value="2030-01-31T10:00"/);
  assert.match(await (await send('/notes/1', { text: 'Buy milk', dueAt: '' })).text(), /Buy milk<\/a><\/p>/);
  assert.match(await (await send('/notes/1/delete', {})).text(), /Notes \(0\)/);

  for (let id = 2; id <= 52; id++) await send('/notes/new', { text: `Note ${id}` });
  assert.match(await textAt(url), /Note 51<(?!.*Note 52).*href="\/\?after=51"/s);
  assert.match(await textAt(`${url}/?after=51`), /<ul><li><p><a href="\/notes\/52">(?!.*Next page)/s);
}

function tryCommands() {
  shell('npm run -s format:check && npm run -s lint && actionlint');
  assert.match(shell('npm test'), /Tests +3 passed/);
  assert.match(shell('npm run -s check'), /^The wiring is sound/);
  assert.match(shell('npx --no plugboard check'), /opens Plugboard's demo, and not your config/);
  assert.match(shell('npm run -s migration:generate entities/migrations/unwanted', 1), /No changes/);
  shell('npm run -s migration:create data/empty');
}

function tryGuides(database) {
  followGuide('docs/own-service.md', cwd, (code) => code.replaceAll(URL_IN_GUIDE, database));
  followGuide('docs/forms.md', cwd);
  assert.ok(readFileSync(join(cwd, '.env'), 'utf8').includes(`TEST_DATABASE_URL=${database}`));

  // Two more tests, in the other places where people put them. The comments' migration runs only on PostgreSQL.
  const extras = ['src/notes/beside.test.ts', 'test/named.spec.ts'];
  for (const path of extras) writeFileSync(join(cwd, path), "import { test } from 'vitest';\ntest('runs', () => {});");
  cpSync('test/swapping-mocks.test.ts', join(cwd, 'test/swapping-mocks.test.ts')); // it needs only the package
  assert.match(shell('npm run -s format && npm test'), /Tests +18 passed/);
  rmSync(join(cwd, 'test/swapping-mocks.test.ts'));
  shell('npm run -s lint');
  writeFileSync(join(cwd, extras[0]), "export const wrong: number = 'one';");
  assert.match(shell('npm test', 2), /beside\.test\.ts.*TS2322/);
}

async function tryProduction(database, redis) {
  const image = replayDockerfile(cwd, scratch);
  for (const path of ['.env', 'dist/src/notes/beside.test.js']) assert.ok(!existsSync(join(image.cwd, path)), path);
  const open = (TZ) => runImage(image, { DATABASE_URL: database, CACHE_URL: redis, TZ });
  const note = { id: 1, text: 'Buy tea', dueAt: '2030-07-01T10:00:00.123Z' };

  const berlin = await open('Europe/Berlin');
  assert.match(berlin.npm('check'), /^The wiring is sound/);
  assert.match(berlin.npm('migration:run'), /AddComments\d+ has been executed/);
  await berlin.serve(image.command, async (request) => {
    const post = (path, body) => request(path, { method: 'POST', body: JSON.stringify(body) });
    assert.equal((await post('/api/notes', { text: note.text, dueAt: '2030-07-01T12:00:00.123+02:00' })).status, 201);
    assert.equal((await post('/api/comments', { noteId: 1, text: 'Green, please' })).status, 201);
    assert.equal((await request(`/api/notes/${2 ** 31}`)).status, 404);
    assert.match(await (await request('/')).text(), /\/assets\/loans\.css.*Notes \(1\)/s);
    assert.match(await (await request('/assets/loans.css')).text(), /--accent/);
  });
  const client = await createClient({ url: redis }).connect();
  assert.match(String(await client.keys('*').finally(() => client.destroy())), /notes:count/);

  const utc = await open('UTC');
  await utc.serve(['npm', 'start', '--silent'], async (request) => {
    assert.deepEqual(await (await request('/api/notes')).json(), { notes: [note], next: null });
  });
  utc.npm('migration:revert');
  assert.match(utc.npm('migration:show'), /\[ \].*AddComments/);
}

const [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
try {
  process.env.NO_COLOR = '1';
  chmodSync(scratch, 0o755);
  reuseSqliteBinaries(scratch);
  make();
  tryInstall();
  await serving('npm run dev', cwd, async (url) => assert.match(await textAt(url), /No notes/));
  await serving('npm start', cwd, tryPages);
  tryCommands();
  tryGuides(await createDatabase(postgres, 'development'));
  await tryProduction(await createDatabase(postgres, 'production'), `redis://${redis.address}`);
  console.log('With its clone gone, the starter passes its checks, and its guide leads to PostgreSQL and Redis.');
} finally {
  await Promise.all([postgres.stop(), redis.stop()]);
  rmSync(scratch, { recursive: true, force: true });
}
