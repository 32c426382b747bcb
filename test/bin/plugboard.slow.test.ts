import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DEMO_PROJECT, NODE, project } from '../support/processes/run-node.js';
import { BARE_PLUGBOARD, eventually, runPlugboard, startPlugboard } from '../support/processes/plugboard-process.js';
import { scratchFolder } from '../support/scratch.js';

const SOUND = resolve('test/fixtures/sound-project.js');
const FAULTY = resolve('test/fixtures/faulty-project.js');
const IN_MEMORY = { DATABASE_URL: 'memory:' };

/** For a call that names a MODULE, and so no project. */
const runBare = (args, settings = {}, options = {}) =>
  runPlugboard(args, settings, { command: BARE_PLUGBOARD, ...options });

test('--version names the release, whatever the settings', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

  expect(await runPlugboard(['--version'], { PORT: 'x' })).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});

test('check and graph open no connection', async () => {
  const accept = vi.fn((socket) => socket.destroy());
  const listener = createServer(accept).listen(0, '127.0.0.1');
  onTestFinished(() => void listener.close());
  await once(listener, 'listening');
  const address = `127.0.0.1:${listener.address().port}`;
  const settings = { DATABASE_URL: `postgres://${address}/app`, CACHE_URL: `redis://${address}` };

  expect(await runPlugboard(['check'], settings)).toMatchObject({ code: 0, stdout: expect.stringMatching(/is sound/) });
  expect(await runPlugboard(['graph'], settings)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/RedisCache/),
  });
  expect(accept).not.toHaveBeenCalled();
});

test('graph draws this application with its contracts highlighted, and creates no file', async () => {
  const cwd = scratchFolder();
  const { code, stdout } = await runPlugboard(['graph', '--format', 'svg'], { CACHE_URL: 'file:cache' }, { cwd });

  expect(code).toBe(0);
  for (const text of ['KoaFactory', 'FileCache', 'TypeOrmAdapter', 'highlight']) expect(stdout).toContain(text);
  expect(readdirSync(cwd)).toEqual([]);
});

test('graph prints another project, as text unless told otherwise, and builds none of it', async () => {
  expect(await runBare(['graph', SOUND])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Mailer \(.*root\)\n.*Transport/),
  });
});

test('check exits 0 on a sound project, and 1 with the path of each fault', async () => {
  expect(await runBare(['check', SOUND])).toEqual({
    code: 0,
    stdout: 'The wiring is sound: 2 bindings checked.\n',
    stderr: '',
  });
  expect(await runBare(['check', FAULTY])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/Mailer.* → Transport[^]*Faults found: 1\n$/),
  });
});

test('graph is cut to a neighbourhood, and drawn without the tokens named', async () => {
  const { stdout } = await runPlugboard('graph --around Guard --without Logger,Settings --format json'.split(' '));
  const tokens = JSON.parse(stdout).services.map(({ token }) => token);

  expect(tokens).toEqual(expect.arrayContaining(['KoaFactory', 'Guard', 'AccessCheck']));
  expect(tokens.filter((token) => ['Logger', 'Settings', 'Route'].includes(token))).toEqual([]);
});

/** A project on some copy of Inversify, in which only a dynamic value knows of Mailer, and Mailer lacks its Transport. */
function hiddenFault(inversify, exports, file = 'container.mjs') {
  const library = file.endsWith('.cjs')
    ? `const { Container } = require('${inversify}');`
    : `import { Container } from '${inversify}';`;
  const cwd = scratchFolder();
  symlinkSync(resolve('node_modules'), join(cwd, 'node_modules'), 'junction');
  writeFileSync(
    join(cwd, file),
    `${library}
    const made = new Container();
    made.bind('App').toDynamicValue((context) => context.get('Mailer'));
    made.bind('Mailer').toResolvedValue(() => ({}), ['Transport']);
    ${exports}`,
  );
  return { cwd };
}

test.each([
  ['inversify-7.11', 'module.exports = { container: Promise.resolve(made) };', 'container.cjs'],
  ['inversify-8.2', 'export const container = async () => made;', 'container.mjs'],
])('with no roots, check covers every binding of %s given as: %s', async (inversify, exports, file) => {
  expect(await runBare(['check', file], {}, hiddenFault(inversify, exports, file))).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^Missing binding: Mailer → Transport\n[^]*Faults found: 1\n/),
  });
});

test('a fault counts if a factory that a root reaches may fetch it', async () => {
  const options = hiddenFault('inversify', "export const container = made, roots = [{ token: 'App', all: true }];");
  const { code, stdout } = await runBare(['check', 'container.mjs'], {}, options);

  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/^Missing binding: Mailer → Transport\n[^]*\(App\) may fetch/),
  ]);
});

const NOISY = `export * from '${pathToFileURL(SOUND).href}';
  console.log('[dotenv] injecting env');
  process.stdout.write('ready');
  process.on('exit', () => console.log('bye'));`;

test('what a module prints goes to standard error, and only the graph to standard output', async () => {
  const cwd = project({ 'noisy.mjs': NOISY });
  const { stdout, stderr } = await runBare(['graph', 'noisy.mjs', '--format=json'], {}, { cwd });

  expect(JSON.parse(stdout).roots).toEqual(['Mailer']);
  expect(stderr).toBe('[dotenv] injecting env\nreadybye\n');
});

test('graph --output writes the graph there, and leaves the file alone if the module fails to load', async () => {
  const cwd = project({ 'broken.mjs': 'throw new Error("no luck");' });
  const flags = ['--format=json', '--output', 'graph.json'];

  expect(await runBare(['graph', SOUND, ...flags], {}, { cwd })).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await runBare(['graph', 'broken.mjs', ...flags], {}, { cwd })).toMatchObject({ code: 2 });
  expect(JSON.parse(readFileSync(join(cwd, 'graph.json'), 'utf8')).roots).toEqual(['Mailer']);
});

test.each([
  ['serve --project', 1],
  ['check', 2],
])('%s names a parameter that has no @inject, with no stack', async (call, code) => {
  const cwd = project({
    'config.mjs': `import { Container } from 'inversify';
      export const configure = (made) => made.bind(class SignUp { constructor(mailer) {} }).toSelf();
      export const container = () => configure(new Container());`,
  });
  expect(await runBare([...call.split(' '), 'config.mjs'], IN_MEMORY, { cwd })).toMatchObject({
    code,
    stderr: expect.stringMatching(/^plugboard: Missing @inject: SignUp has none on parameter 1 .*\n {2}Write .*\n$/),
  });
});

test('check does not call a project sound whose timer does not list its jobs, and says that it never starts', async () => {
  const cwd = project({
    'config.mjs': `import { decorate, inject } from 'inversify';
      import { ScopeRunner } from 'plugboard';
      import * as demo from '${pathToFileURL(DEMO_PROJECT).href}';
      class Timer {}
      decorate(inject(ScopeRunner), Timer, 0);
      export function configure(container, backends) {
        demo.configure(container, backends);
        container.bind(Timer).toSelf().inSingletonScope();
      }`,
  });
  expect(await runBare(['check', '--project', 'config.mjs'], {}, { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^No fault found, but .*\n.*\(Timer\) .*`static resolves`[^]*Timer will never start/),
  });
});

test('a TypeScript module loads through a registered loader', async () => {
  const { cwd } = hiddenFault('inversify', 'export const container: Container = made;', 'container.ts');
  const hooks = `import { readFileSync } from 'node:fs';
    import { transformWithOxc } from 'vite';
    export async function load(url, context, next) {
      if (!url.endsWith('.ts')) return next(url, context);
      const { code } = await transformWithOxc(readFileSync(new URL(url), 'utf8'), 'container.ts');
      return { format: 'module', source: code, shortCircuit: true };
    }`;
  writeFileSync(join(cwd, 'hooks.mjs'), hooks);
  writeFileSync(join(cwd, 'loader.mjs'), `(await import('node:module')).register('./hooks.mjs', import.meta.url);`);

  const { stdout } = await runBare(['check', 'container.ts'], { NODE_OPTIONS: '--import ./loader.mjs' }, { cwd });
  expect(stdout).toContain('Mailer → Transport');
});

test.each([
  ['serve', 1],
  ['check', 2],
  ['check own.mjs', 2],
])('%s shows where a module threw while loading', async (call, code) => {
  const cwd = project({ 'own.mjs': '\nnew URL("postgres://me:hunter2@");' });
  const result = await runBare(call.split(' '), { CACHE_URL: './own.mjs' }, { cwd });

  expect(result.code).toBe(code);
  expect(result.stderr).toMatch(
    /^plugboard: .*own\.mjs failed to load: Invalid URL.*\nCaused by: TypeError[^]*own\.mjs:2:1/,
  );
  expect(result.stderr).not.toContain('hunter2');
});

/** A copy of the built application with one compiled file changed. No line moves, so its source map still holds. */
function edited(file, from, to) {
  const cwd = scratchFolder();
  cpSync(resolve('dist'), join(cwd, 'dist'), { recursive: true, filter: (path) => !path.endsWith('.d.ts') });
  cpSync('package.json', join(cwd, 'package.json'));
  cpSync(DEMO_PROJECT, join(cwd, 'dist/project.js'));
  for (const name of ['node_modules', 'public']) symlinkSync(resolve(name), join(cwd, name), 'junction');
  const code = readFileSync(join(cwd, 'dist', file), 'utf8');
  if (code.replace(from, to) === code) throw new Error(`${file} no longer has ${from}`);
  writeFileSync(join(cwd, 'dist', file), code.replace(from, to));
  return { cwd, command: [...NODE, 'dist/bin/plugboard.js', '--project', 'dist/project.js'] };
}

test('an unknown error at the start prints its stack, in the TypeScript', async () => {
  const options = edited('src/app/library-bindings.js', 'new Koa()', 'new URL(undefined)');
  expect(await runPlugboard([], IN_MEMORY, options)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^plugboard: TypeError.*Invalid URL\n[^]*library-bindings\.ts:\d+/),
  });
});

test('the start shows where two files import each other', async () => {
  const options = edited(
    'src/http/guard/guard.js',
    /^(?=import )/m,
    "import { KoaFactory } from '../koa/koa-factory.js'; KoaFactory.name;",
  );
  const { stderr } = await runPlugboard([], IN_MEMORY, options);
  expect(stderr).toMatch(
    /^plugboard: Used too early: \w+ is used at .*(guard|koa-factory)\.ts:\d+ .*import each other\.\n.*\n$/,
  );
});

test('the log of a 500 points into the TypeScript', async () => {
  const options = edited('src/http/probe-controller.js', /live\(ctx\) \{\s+/, '$&new URL(undefined);');
  const server = await startPlugboard(IN_MEMORY, options);

  expect((await server.request('/livez')).status).toBe(500);
  await eventually(() => expect(server.output.stdout).toMatch(/probe-controller\.ts:\d+/));
});

test('check fails this application for a fault that no route reaches', async () => {
  const job = "container.bind('Job').toResolvedValue(() => ({}), ['Ghost']);";
  const options = edited('project.js', /function configure\(.*\{/, `$&${job}`);
  expect(await runPlugboard(['check'], {}, options)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^Missing binding: Job → Ghost\n[^]*No root reaches .*Job/),
  });
});

test.each([
  ['frobnicate', 'There is no command "frobnicate"'],
  ['--frobnicate', "Unknown option '--frobnicate'"],
  ['serve now', 'Too many arguments'],
  ['check --format json', 'Only graph takes --format'],
  ['graph --format png', '--format must be one of text, json, dot, mermaid, svg'],
  ['check absent.mjs', 'There is no file absent.mjs'],
  ['check throws.mjs', 'throws.mjs failed to load: no luck'],
  ['check empty.mjs', 'empty.mjs must export `container`'],
  ['check six.mjs', 'Version 6 offers no way'],
  ['check odd-roots.mjs', 'odd-roots.mjs must export `roots`'],
  ['check decorated.ts', 'set NODE_OPTIONS="--import tsx"'],
  ['check --output graph.txt', 'Only graph takes --output'],
  ['graph sound.mjs --output=', '--output needs the name of a file'],
  ['graph sound.mjs --output absent/graph.txt', 'could not be written to absent/graph.txt: ENOENT'],
  ['graph --depth 2', '--depth needs --around'],
  ['graph --around Mailer --depth far', '--depth must be a whole number'],
  ['graph sound.mjs --without Mailer,Loger', 'no service called "Loger"'],
])('the wrong call "%s" exits 2 and says why', async (call, reason) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'throws.mjs'), 'throw new Error("no luck");');
  writeFileSync(join(cwd, 'empty.mjs'), '');
  writeFileSync(join(cwd, 'six.mjs'), 'export const container = { bind() {}, applyMiddleware() {} };');
  writeFileSync(join(cwd, 'sound.mjs'), `export * from '${pathToFileURL(SOUND).href}';`);
  writeFileSync(join(cwd, 'odd-roots.mjs'), `export * from './sound.mjs'; export const roots = [{ name: 'main' }];`);
  writeFileSync(join(cwd, 'decorated.ts'), 'class Shop { constructor(@inject(Till) private till: Till) {} }');

  expect(await runBare(call.split(' '), {}, { cwd })).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
});
