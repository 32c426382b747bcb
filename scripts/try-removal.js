// Removes the user directory from a copy of the project, as docs/second-feature.md says, and tries what remains.
// With --all it runs every remaining test, and not only the quick ones.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { copyCheckout } from './copy-checkout.js';

const INSPECTOR = ['', '?all', '/graph.json', '/injection', '/lifetimes', '/plugins', '/requests'].map(
  (page) => `/wiring${page}`,
);

/** The page's table. Each pattern is deleted wherever it occurs. */
const EDITS = {
  'entities/index.ts': [/^import .*User.*\n/gm, /\w*User\w*,?/g],
  'container/container.config.ts': [/^.*(\/users\/|bind\(UserModel\)|usersModule).*\n/gm, /UserRecordFactory/g],
  'src/index.ts': [/.*\n$/],
};

const { folder: copy, run } = copyCheckout();

function removeUsers() {
  const page = readFileSync('docs/second-feature.md', 'utf8');
  const [, commands, rest] = /<!-- remove: users -->\s+```sh\n(.*?)```(.*?)(?:\n## |$)/s.exec(page);
  assert.deepEqual(rest.match(/(?<=^\| `)[^`]+/gm), Object.keys(EDITS), 'The page lists other files to edit.');

  run(`set -e\n${commands}`);
  for (const [file, patterns] of Object.entries(EDITS)) {
    let text = readFileSync(join(copy, file), 'utf8');
    for (const pattern of patterns) text = text.replace(pattern, '');
    writeFileSync(join(copy, file), text);
  }
}

async function serve() {
  const options = { cwd: copy, env: { PORT: '0', LOG_LEVEL: 'warn' }, stdio: ['ignore', 'pipe', 'inherit'] };
  const server = spawn(process.execPath, ['dist/bin/plugboard.js'], options);
  const exited = once(server, 'exit');
  try {
    const { value: line } = await createInterface({ input: server.stdout })[Symbol.asyncIterator]().next();
    const [url] = /http:\S+/.exec(line) ?? assert.fail('The server did not start.');
    for (const path of ['/livez', '/readyz', '/openapi.json', ...INSPECTOR])
      assert.equal((await fetch(url + path)).status, 200, path);
    assert.equal((await fetch(`${url}/users`)).status, 404);
  } finally {
    server.kill();
    await exited;
  }
}

try {
  removeUsers();
  run('npm run -s build:examples');
  run('npm run -s lint');
  await serve();
  run(process.argv.includes('--all') ? 'npx vitest run' : 'npx vitest run --mode quick');
  console.log('Without the user directory, the project builds, serves and passes its tests.');
} finally {
  rmSync(copy, { recursive: true, force: true });
}
