// `npm run new -- FOLDER` makes a service there: the files of starter/, and a packed copy of Plugboard to depend on.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { packForService, SHARED } from './pack-for-service.js';

const TOOLS = ['@types/node', 'oxlint', 'oxlint-tsgolint', 'prettier', 'typescript', 'vitest'];

const ours = JSON.parse(readFileSync('package.json', 'utf8'));
const versionsOf = (names) =>
  Object.fromEntries(names.map((name) => [name, ours.dependencies[name] ?? ours.devDependencies[name]]));

function chooseFolder(args) {
  if (args.length !== 1 || !args[0] || args[0].startsWith('-'))
    throw new Error('Name one folder for the new service: npm run new -- ../loans');
  const folder = resolve(process.env.INIT_CWD ?? '.', args[0]); // where npm was called
  const found = statSync(folder, { throwIfNoEntry: false });
  if (found && !found.isDirectory()) throw new Error(`${folder} is a file. Name a new or empty folder.`);
  if (found && readdirSync(folder).some((name) => name !== '.git'))
    throw new Error(`${folder} is not empty. Name a new or empty folder.`);
  return folder;
}

/** Formats the result, so that the service passes `format:check` whatever its name is. */
async function edit(path, change) {
  const { format, resolveConfig } = await import('prettier');
  const options = { ...(await resolveConfig(path)), filepath: path };
  writeFileSync(path, await format(change(readFileSync(path, 'utf8')), options));
}

async function create(folder, draft) {
  const name = basename(folder);
  const packed = packForService(draft);
  cpSync('starter', folder, { recursive: true });
  cpSync('exec.cmd', join(folder, 'exec.cmd'));
  cpSync(join(draft, packed), join(folder, 'vendor', packed));

  const words = name.toLowerCase().match(/[a-z\d]+/g) ?? ['service']; // npm allows few characters in a name
  const manifest = {
    name: words.join('-'),
    engines: ours.engines,
    dependencies: { plugboard: `file:vendor/${packed}`, ...versionsOf(SHARED) },
    devDependencies: versionsOf(TOOLS),
  };
  const config = join(folder, 'container/container.config.ts');
  await edit(config, (text) => text.replace("'Starter'", () => JSON.stringify(name)));
  await edit(join(folder, 'README.md'), (text) => text.replace('Starter', () => name));
  await edit(join(folder, 'package.json'), (text) => JSON.stringify({ ...JSON.parse(text), ...manifest }));
}

/** With `ignore-scripts`, SQLite gets no binary. Its script, and no other, must then be run by name. */
function firstCommands() {
  const rebuild =
    process.env.npm_config_ignore_scripts === 'true' ? ['rebuild better-sqlite3 --ignore-scripts=false'] : [];
  return ['install', ...rebuild, 'start'].map((command) => `npm ${command}`).join(' && ');
}

const draft = mkdtempSync(join(tmpdir(), 'plugboard-new-'));
try {
  const folder = chooseFolder(process.argv.slice(2).filter((argument) => argument !== '--')); // pnpm passes it on
  await create(folder, draft);
  console.log(`Your service is in ${folder}. Go there, and run: ${firstCommands()}`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(draft, { recursive: true });
}
