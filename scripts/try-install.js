// Installs the package as its users do, from a tarball and from a git URL (the last commit), and tries each.
// The tarball goes into a service made from a released starter, as that one's README says to upgrade.
// Name `tarball` or `git` to try only that one.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { reuseSqliteBinaries } from './reuse-sqlite-binaries.js';
import { serving } from './serving.js';

const PAGES = ['/users', '/users/create', '/users/1', '/users/update/1', '/users/delete/1', '/openapi.json'];
const INSPECTOR = ['/wiring', '/wiring/plugins', '/wiring/requests', '/wiring/injection', '/wiring/lifetimes'];

const CONSUMER = `
import { Cacheable, MemoryCache, Paragraph, UserModel } from 'plugboard';
import { cacheableContract, createTestApp, stub } from 'plugboard/testing';
import { check } from 'plugboard/wiring';

await using app = await createTestApp({ rebind: (container) => container.rebind(Cacheable).to(MemoryCache) });
const user = await app.container.get(UserModel).insert({ fname: 'Susan', email: 'susan@example.com' });
await cacheableContract(() => new MemoryCache())[0]?.run();
console.log(user.id, check(app.container, app.roots).length, stub(UserModel, {}) instanceof UserModel);

// @ts-expect-error The types are real: a Paragraph is no cache.
export const unfit = () => app.container.rebind(Cacheable).to(Paragraph);
`;

const ours = JSON.parse(readFileSync('package.json', 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'plugboard-install-'));
const shell = (command, cwd) =>
  execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

/** Its files are kept as `npm run new` made them, but with `.txt` added so that our own tools leave them alone. */
function upgradeReleasedService(folder) {
  const kept = 'test/fixtures/released-service';
  for (const path of readdirSync(kept, { recursive: true }).filter((path) => path.endsWith('.txt')))
    cpSync(join(kept, path), join(folder, path.slice(0, -'.txt'.length)));
  mkdirSync(join(folder, 'vendor'));
  const packed = shell(`npm pack --silent --pack-destination "${folder}/vendor"`).split('\n').at(-1);
  shell(`npm install ./vendor/${packed}`, folder);
  shell(`npm install --save-exact typeorm@${ours.dependencies.typeorm}`, folder);
  assert.match(shell('NO_COLOR=1 npm test', folder), /Tests +2 passed/);
  assert.match(shell('npm run -s check', folder), /^The wiring is sound/);
  rmSync(join(folder, 'container'), { recursive: true }); // or the command warns that it opens the demo
}

const installs = {
  tarball: upgradeReleasedService,
  git: (folder) => shell(`npm install --prefix . "git+${pathToFileURL(resolve('.')).href}"`, folder),
};

/** Fetches each page, then all that it names, then all that those scripts import. */
async function fetchAll(base, paths) {
  const urls = new Set(paths.map((path) => base + path));
  for (const url of urls) {
    const response = await fetch(url);
    assert.equal(response.status, 200, url);
    for (const [, named, imported] of (await response.text()).matchAll(
      /"(\/assets\/[^"]+)"|^import .* from '(\..+)';$/gm,
    )) {
      urls.add(new URL(named ?? imported, url).href);
    }
  }
  assert.ok(urls.has(`${base}/assets/style.css`) && urls.has(`${base}/assets/contracts/cacheable.js`));
}

function tryServer(folder) {
  return serving('npx --no plugboard', folder, async (base) => {
    await fetch(`${base}/users/samples`, { method: 'POST' });
    await fetchAll(base, [...PAGES, ...INSPECTOR]);
    assert.match(await (await fetch(`${base}/wiring/injection`)).text(), /hljs-title[^>]*>UserModel</); // its source is in the package
    assert.ok(existsSync(join(folder, 'data/plugboard.db')));
  });
}

function tryLibrary(folder) {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    lib: ['esnext'],
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['consumer.mts'] }));
  writeFileSync(join(folder, 'consumer.mts'), CONSUMER);
  shell(`node "${resolve('node_modules/typescript/bin/tsc')}"`, folder);
  assert.equal(shell('node consumer.mjs', folder), '1 0 true');
}

/** These share their code with `plugboard-kit`, which must not be needed. */
function tryWiringCommands(folder) {
  assert.ok(!existsSync(join(folder, 'node_modules/plugboard-kit')));
  cpSync('test/fixtures/sound-project.js', join(folder, 'own.mjs'));
  assert.match(shell('npx --no -- plugboard check', folder), /^The wiring is sound/);
  assert.match(shell('npx --no -- plugboard graph own.mjs --format svg', folder), /^<svg[^]*Mailer/);
}

try {
  reuseSqliteBinaries(scratch);
  for (const name of process.argv[2] ? [process.argv[2]] : Object.keys(installs)) {
    const folder = join(scratch, name);
    mkdirSync(folder);
    installs[name](folder);

    const installed = readdirSync(join(folder, 'node_modules/plugboard'), { recursive: true });
    assert.deepEqual(
      installed.filter((path) => /^(test|data|bench|examples)\b|\.(test\.\w+|db)$/.test(path)),
      [],
    );
    assert.equal(shell('npx --no -- plugboard --version', folder), ours.version);
    await tryServer(folder);
    tryLibrary(folder);
    tryWiringCommands(folder);
    console.log(
      `Installed from ${name}: every page is served, the commands work, and the three entry points import with their types.`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
