// `npm run new -- FOLDER` makes a service there: the files of starter/, and a packed copy of Plugboard to depend on.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';

/** The starter's code imports these, or runs them. It gets our versions, so that npm installs one copy of each. */
const DEPENDENCIES = ['inversify', 'koa', 'reflect-metadata', 'typeorm', 'zod'];
const DEV_DEPENDENCIES = ['@types/node', 'typescript', 'vitest'];

const ours = JSON.parse(readFileSync('package.json', 'utf8'));
const versionsOf = (names) =>
  Object.fromEntries(names.map((name) => [name, ours.dependencies[name] ?? ours.devDependencies[name]]));

function chooseFolder(args) {
  if (args.length !== 1 || !args[0] || args[0].startsWith('-'))
    throw new Error('Name one folder for the new service: npm run new -- ../loans');
  const folder = resolve(process.env.INIT_CWD ?? '.', args[0]); // where npm was called
  const found = statSync(folder, { throwIfNoEntry: false });
  if (found && !found.isDirectory()) throw new Error(`${folder} is a file. Name a new or empty folder.`);
  if (found && readdirSync(folder).length > 0) throw new Error(`${folder} is not empty. Name a new or empty folder.`);
  return folder;
}

/** Builds Plugboard and packs it into `draft`. Gives the name of the file. */
function pack(draft) {
  try {
    execSync('npm pack --silent', { env: { ...process.env, npm_config_pack_destination: draft }, stdio: 'pipe' });
  } catch {
    throw new Error('Plugboard could not be packed. Run `npm ci` here, and then `npm run build` to see why.');
  }
  return readdirSync(draft)[0];
}

function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, 'utf8')));
}

function create(folder, draft) {
  const name = basename(folder);
  const packed = pack(draft);
  cpSync('starter', folder, { recursive: true });
  cpSync('exec.cmd', join(folder, 'exec.cmd'));
  cpSync(join(draft, packed), join(folder, 'vendor', packed));

  const quoted = `'${JSON.stringify(name).slice(1, -1).replaceAll("'", "\\'")}'`;
  edit(join(folder, 'container/container.config.ts'), (text) => text.replace("'Starter'", () => quoted));
  edit(join(folder, 'README.md'), (text) => text.replace('Starter', () => name));
  edit(join(folder, 'package.json'), (text) => {
    const manifest = {
      ...JSON.parse(text),
      name:
        name
          .toLowerCase()
          .match(/[a-z\d]+/g)
          ?.join('-') ?? 'service', // npm allows few characters
      engines: ours.engines,
      dependencies: { plugboard: `file:vendor/${packed}`, ...versionsOf(DEPENDENCIES) },
      devDependencies: versionsOf(DEV_DEPENDENCIES),
    };
    return `${JSON.stringify(manifest, null, 2)}\n`;
  });
}

const draft = mkdtempSync(join(tmpdir(), 'plugboard-new-'));
try {
  const folder = chooseFolder(process.argv.slice(2));
  create(folder, draft);
  console.log(`Your service is in ${folder}. Go there, and run: npm install && npm start`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(draft, { recursive: true });
}
