import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { DEMO_PROJECT, project, runModule } from '../support/processes/run-node.js';

const cacheBody = `{
  entries = new Map();
  async get(key) { return this.entries.get(key); }
  async set(key, value) { this.entries.set(key, value); }
  async delete(key) { return this.entries.delete(key); }
  async exists(key) { return this.entries.has(key); }
  async clear() { this.entries.clear(); }
  close() { console.log('closed', this.entries.size > 0 ? 'after use' : 'unused'); }
}`;
const esm = `export default class OwnCache ${cacheBody}`;
const derived = `import Emitter from 'node:events'; export default class OwnCache extends Emitter ${cacheBody}`;
const commonJs = `module.exports = class OwnCache ${cacheBody}`;
const compiled = `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = class OwnCache ${cacheBody}`;

const installed = (manifest, source) => ({
  'node_modules/@own/cache/package.json': JSON.stringify(manifest),
  'node_modules/@own/cache/index.js': source,
});

/** Serves in each folder in turn, with that folder's settings. */
const useBoth = (projects) => `
  import { Cacheable, CacheHandler, createApp, DatabaseAdapter, OrmConfig } from 'plugboard';
  import { gadgetsTable, withGadgets } from 'plugboard/testing';
  const rebind = (container) => container.onActivation(OrmConfig, (_, config) => withGadgets(config));
  for (const { folder, settings } of ${JSON.stringify(projects)}) {
    process.chdir(folder);
    const project = await import(${JSON.stringify(DEMO_PROJECT)});
    const app = await createApp({ project, settings, rebind });
    const database = app.container.get(DatabaseAdapter);
    await database.insert(gadgetsTable, { code: 'lamp', label: null, weight: 1 });
    const [{ code }] = await app.container.get(CacheHandler).remember('gadgets', 'all', () => database.select(gadgetsTable));
    console.log(code, ...[Cacheable, DatabaseAdapter].map((token) => app.container.get(token).constructor.name));
    await app.close();
  }`;

/** Each case is a project's files and its settings. Gives what one real Node printed for them all. */
function serve(...cases) {
  const projects = cases.map(([files, settings]) => ({ folder: project(files), settings }));
  return runModule(useBoth(projects), { cwd: project(), env: { DATABASE_URL: 'memory:', LOG_LEVEL: 'error' } });
}

test('both settings take a module in every form, which serves and is closed at shutdown', async () => {
  const caches = [
    [{ 'my cache #1.mjs': esm }, { CACHE_URL: './my cache #1.mjs' }],
    [{ 'cache.mjs': derived }, { CACHE_URL: './cache.mjs' }],
    [{ 'cache.cjs': commonJs }, { CACHE_URL: './cache.cjs' }],
    [{ 'cache.cjs': compiled }, { CACHE_URL: './cache.cjs' }],
    [{ 'cache/index.js': commonJs }, { CACHE_URL: './cache' }],
    [installed({ type: 'module', exports: './index.js' }, esm), { CACHE_URL: '@own/cache' }],
    [installed({}, commonJs), { CACHE_URL: '@own/cache' }],
  ];
  const adapter = `import { MemoryAdapter } from 'plugboard';
    export default class OwnAdapter extends MemoryAdapter { close() { console.log('closed'); } }`;
  const adapters = [
    [{ 'adapter.mjs': adapter }, { DATABASE_URL: './adapter.mjs' }],
    [installed({ type: 'module' }, adapter), { DATABASE_URL: '@own/cache' }],
  ];
  expect(await serve(...caches, ...adapters)).toBe(
    'lamp OwnCache MemoryAdapter\nclosed after use\n'.repeat(caches.length) +
      'lamp MemoryCache OwnAdapter\nclosed\n'.repeat(adapters.length),
  );
});

test('a module may name tokens for its constructor, and a hook of its own in the place of close', async () => {
  const source = `import { decorate, inject, preDestroy } from 'inversify';
    import { MemoryCache, Settings } from 'plugboard';
    export default class OwnCache extends MemoryCache {
      constructor(settings) { super(); console.log(settings.cachePrefix); }
      close() { console.log('closed'); }
      quit() { console.log('quit'); }
    }
    decorate(inject(Settings), OwnCache, 0);
    decorate(preDestroy(), OwnCache, 'quit');`;
  const output = await serve([{ 'cache.mjs': source }, { CACHE_URL: './cache.mjs', CACHE_PREFIX: 'mine' }]);
  expect(output).toBe('mine\nlamp OwnCache MemoryAdapter\nquit\n');
});

test('a module that extends a built-in class is injected, opened and closed as that class is', async () => {
  const files = {
    'cache.mjs': `import { FileCache } from 'plugboard'; export default class OwnCache extends FileCache {}`,
    'adapter.mjs': `import { TypeOrmAdapter } from 'plugboard';
      export default class OwnAdapter extends TypeOrmAdapter { async close() { await super.close(); console.log('closed'); } }`,
  };
  const output = await serve([files, { CACHE_URL: './cache.mjs', DATABASE_URL: './adapter.mjs' }]);
  expect(output).toBe('lamp OwnCache OwnAdapter\nclosed\n');
});

test.for([
  ['a missing file', undefined, /^CACHE_URL: there is no file .*own\.mjs\. It takes memory:/],
  ['a missing export', `export class OwnCache ${cacheBody}`, /own\.mjs has no class as its default export/],
  ['an instance for a class', `export default new (class ${cacheBody})()`, /has no class as its default export/],
  [
    'missing methods',
    'export default class Half { get() {} set() {} clear() {} }',
    /Half .* delete, exists of Cacheable/,
  ],
  ['a module that throws', 'throw new Error("no licence")', /own\.mjs failed to load: no licence/],
  ['a missing dependency', 'import "./absent.mjs"', /own\.mjs failed to load: .*absent\.mjs/],
  ['an argument without a token', esm.replace('{', '{ constructor(url) {}'), /argument of OwnCache needs @inject/],
])('%s stops the start with a message of its own', async ([, source, message]) => {
  const CACHE_URL = join(project(source ? { 'own.mjs': source } : {}), 'own.mjs');
  await expect(createDefaultApp({ settings: { CACHE_URL } })).rejects.toThrow(message);
});

test('a module that throws is the cause of the error, so that its stack can be shown', async () => {
  const CACHE_URL = join(project({ 'own.mjs': 'throw new RangeError("no licence")' }), 'own.mjs');
  await expect(createDefaultApp({ settings: { CACHE_URL } })).rejects.toMatchObject({
    name: 'StartError',
    cause: { name: 'RangeError' },
  });
});

test('a name that is no package stops the start with what the setting takes', async () => {
  await expect(createDefaultApp({ settings: { DATABASE_URL: 'postgress' } })).rejects.toThrow(
    /^DATABASE_URL: there is no installed package postgress\. It takes sqlite:PATH/,
  );
});

test('a cache in the place of an adapter is told which methods it lacks', async () => {
  const DATABASE_URL = join(project({ 'own.mjs': esm }), 'own.mjs');
  await expect(createDefaultApp({ settings: { DATABASE_URL } })).rejects.toThrow(
    /^DATABASE_URL: OwnCache .* select, count, insert, update of DatabaseAdapter/,
  );
});
