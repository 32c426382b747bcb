// A test that starts another process cannot rebind. If you have edited the config's three main bindings, such tests
// get a copy of the project in which those have their defaults again.
import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const COMPILED_CONFIG = 'dist/container/container.config.js';
const copyFolder = () => join(tmpdir(), 'default-build');

/** Takes the text of the config, compiled or not. */
export function withDefaultBindings(config) {
  const footer = "import { WiringNotice } from '../src/render/wiring-notice.js';\n";
  return (config.includes(footer) ? config : footer + config)
    .replace(/bind\(Cacheable\)[^;]*/, 'bind(Cacheable).to(backends.cache).inSingletonScope()')
    .replace(/bind\(DatabaseAdapter\)[^;]*/, 'bind(DatabaseAdapter).to(backends.database).inSingletonScope()')
    .replace(/bind\(Renderable\)[^;]*/, 'bind(Renderable).to(WiringNotice)');
}

/** Vitest calls this once, before the tests. */
export function setup() {
  const config = existsSync(COMPILED_CONFIG) && readFileSync(COMPILED_CONFIG, 'utf8');
  if (!config || withDefaultBindings(config) === config) return;
  const copy = copyFolder();
  for (const name of ['dist', 'examples/dist', 'package.json', 'public', 'src'].filter(existsSync))
    cpSync(name, join(copy, name), { recursive: true });
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  writeFileSync(join(copy, COMPILED_CONFIG), withDefaultBindings(config));
}

/** The path of a file of the built project, such as `dist/bin/plugboard.js`. */
export const built = (path = '.') => resolve(existsSync(copyFolder()) ? copyFolder() : '.', path);
