// Makes a service with `npm run new`, deletes the clone that made it, runs all its commands, and follows its guide.
import assert from 'node:assert/strict';
import { execSync, spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { copyCheckout } from './copy-checkout.js';
import { followGuide } from './follow-guide.js';
import { reuseSqliteBinaries } from './reuse-sqlite-binaries.js';
import { serving } from './serving.js';

const NAME = "Ida's Loans";
const INSPECTOR = ['', '?all', '/injection', '/lifetimes', '/plugins', '/requests'].map((page) => `/wiring${page}`);

const scratch = mkdtempSync(join(tmpdir(), 'plugboard-starter-'));
const cwd = join(scratch, NAME);
const shell = (command) => execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const failing = (command) => spawnSync(command, { cwd, encoding: 'utf8', shell: true }).stdout;
const textAt = async (url) => (await fetch(url)).text();
const post = (url, body) =>
  fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) });

function make() {
  const clone = copyCheckout();
  try {
    clone.run(`npm run -s new -- "${cwd}"`);
  } finally {
    rmSync(clone.folder, { recursive: true, force: true });
  }
  const lines = readdirSync(cwd, { recursive: true })
    .filter((path) => !path.startsWith('vendor') && statSync(join(cwd, path)).isFile())
    .reduce((sum, path) => sum + readFileSync(join(cwd, path), 'utf8').split('\n').length - 1, 0);
  assert.ok(lines < 400, `The starter has grown to ${lines} lines.`);
  console.log(`The starter has ${lines} lines.`);
}

async function tryPages(url, banner) {
  assert.ok(banner.startsWith(`${NAME} is serving`), banner);
  for (const path of ['/', '/notes/new', '/readyz', '/assets/style.css', ...INSPECTOR])
    assert.equal((await fetch(url + path)).status, 200, path);
  assert.equal((await fetch(`${url}/api/users`)).status, 404);

  const send = (text) => fetch(`${url}/notes/new`, { method: 'POST', body: new URLSearchParams({ text }) });
  assert.equal((await send('')).status, 422);
  assert.match(await (await send('Buy <tea>')).text(), /&middot; Ida&#39;s Loans<\/title>.*<li>Buy &lt;tea&gt;<\/li>/s);
  assert.match(await textAt(`${url}/wiring`), /NoteModel/);
  assert.equal(JSON.parse(await textAt(`${url}/openapi.json`)).info.title, NAME);
}

function tryMigrations() {
  assert.match(shell('npm run -s migration:show'), /\[X\].*CreateNotes/);
  assert.match(failing('npm run -s migration:generate entities/migrations/unwanted'), /No changes/);
  shell('npm run -s migration:create data/empty');
}

async function tryGuide() {
  followGuide('docs/own-service.md', cwd);
  await serving('npm start', cwd, async (url) => {
    const answer = await post(`${url}/api/comments`, { noteId: 1, text: 'Green, please' });
    assert.deepEqual([answer.status, (await answer.json()).text], [201, 'Green, please']);
    assert.match(await textAt(`${url}/openapi.json`), /Comment on a note/);
  });
  assert.match(shell('npm test'), /Tests +3 passed/);
  shell('npm run -s migration:revert');
  assert.match(shell('npm run -s migration:show'), /\[ \].*AddComments/);
}

try {
  process.env.NO_COLOR = '1';
  reuseSqliteBinaries(scratch);
  make();
  shell('npm install');
  await serving('npm start', cwd, tryPages);
  await serving('npm run dev', cwd, async (url) => assert.match(await textAt(`${url}/api/notes`), /Buy <tea>/));
  assert.match(shell('npm test'), /Tests +2 passed/);
  assert.match(shell('npm run -s check'), /^The wiring is sound/);
  assert.match(failing('npx --no plugboard check 2>&1'), /opens Plugboard's demo, and not your config/);
  tryMigrations();
  await tryGuide();

  appendFileSync(join(cwd, 'test/notes.test.ts'), "export const wrong: number = 'one';\n");
  assert.match(failing('npm test'), /notes\.test\.ts.*TS2322/);
  console.log('With its clone gone, the starter installs, serves, migrates and passes its tests, and its guide works.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
