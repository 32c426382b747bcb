import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join, resolve } from 'node:path';
import { WebSocket } from 'ws';
import { expect, onTestFinished, test } from 'vitest';
import { eventually, runPlugboard, startPlugboard } from '../support/processes/plugboard-process.js';
import { describeWith } from '../support/servers/programs.js';
import { project } from '../support/processes/run-node.js';

const CONFIG = 'container/container.config.ts';
const config = (name) => `
import { AccessCheck, type Project } from 'plugboard';
export const name = '${name}';
export const configure: Project['configure'] = (container) =>
  container.bind(AccessCheck).toConstantValue({
    allows(): boolean {
      return true; // the breakpoint
    },
  });`;

function smallProject() {
  const cwd = project({ [CONFIG]: config('First') });
  for (const name of ['package.json', 'tsconfig.json']) cpSync(`starter/${name}`, join(cwd, name));
  for (const name of ['typescript', '@types'])
    symlinkSync(resolve('node_modules', name), join(cwd, 'node_modules', name));
  return cwd;
}

async function startDev(cwd, ...flags) {
  const command = [process.execPath, resolve('scripts/dev.js'), '--project', 'dist/container/container.config.js'];
  const dev = await startPlugboard(
    { DATABASE_URL: 'memory:' },
    { cwd, command: [...command, ...flags], detached: true },
  );
  onTestFinished(() => dev.stop()); // before the kill, which would leave the compiler running
  return dev;
}

const scriptsOutsideDist = (cwd) => readdirSync(join(cwd, 'container')).filter((name) => !name.endsWith('.ts'));
const loseBrace = (cwd) =>
  writeFileSync(
    join(cwd, 'tsconfig.json'),
    readFileSync('starter/tsconfig.json', 'utf8').replace('{\n    "target', '\n"target'),
  );

describeWith(['POSIX signals'], 'npm run dev', () => {
  test('restarts when a source or .env is saved, and writes only to dist/ when tsconfig.json is broken', async () => {
    const cwd = smallProject();
    const { output, request } = await startDev(cwd);

    mkdirSync(join(cwd, 'data')); // as the first start does. tsc then compiles again, to the same code
    await eventually(() => expect(output.stdout.match(/Found 0 errors/g).length).toBeGreaterThan(1));
    expect((await request('/livez')).status).toBe(200); // a new server would have another port

    writeFileSync(join(cwd, CONFIG), config('Second'));
    await eventually(() => expect(output.stdout).toContain('Second is serving'));
    writeFileSync(join(cwd, '.env'), 'NODE_ENV=production');
    await eventually(() => expect(output.stdout).toContain('"msg":"Second is serving'));

    loseBrace(cwd);
    await eventually(() => expect(output.stdout).toMatch(/Found [1-9]\d* errors?/));
    expect(scriptsOutsideDist(cwd)).toEqual([]);
  });

  test('with --inspect, a debugger stops the server at a line of a .ts file', async () => {
    const cwd = smallProject();
    const { output, request } = await startDev(cwd, '--inspect=0');
    const socket = new WebSocket(/ws:\S+/.exec(output.stderr)[0]);
    const messages = [];
    socket.on('message', (text) => messages.push(JSON.parse(text)));
    const send = (method, params?) => socket.send(JSON.stringify({ id: messages.length, method, params }));
    await once(socket, 'open');

    // As a debugger does: find the compiled line through the source map.
    const map = new SourceMap(JSON.parse(readFileSync(join(cwd, 'dist/container/container.config.js.map'), 'utf8')));
    const wanted = config('First')
      .split('\n')
      .findIndex((line) => line.includes('the breakpoint'));
    const lineNumber = [...Array(20).keys()].find((line) => map.findEntry(line, 99).originalLine === wanted);
    send('Debugger.enable');
    send('Debugger.setBreakpointByUrl', { urlRegex: 'container\\.config\\.js$', lineNumber });
    await eventually(() => expect(messages.some(({ result }) => result?.breakpointId)).toBe(true));
    const answer = request('/openapi.json');
    const paused = () => messages.find(({ method }) => method === 'Debugger.paused');
    await eventually(() => expect(paused()?.params.callFrames[0].functionName).toBe('allows'));

    socket.close();
    expect((await answer).status).toBe(200);
  });
});

test.each(['package.json', 'starter/package.json'])(
  'the build of %s writes only to dist/ when tsconfig.json is broken',
  async (manifest) => {
    const cwd = smallProject();
    cpSync(manifest, join(cwd, 'package.json'));
    loseBrace(cwd);
    const PATH = `${resolve('node_modules/.bin')}:${process.env.PATH}`;

    const { code, stdout } = await runPlugboard(['run', 'build'], { PATH }, { command: ['npm', '-s'], cwd });
    expect([code === 0, stdout]).toEqual([false, expect.stringContaining('tsconfig.json')]);
    expect(scriptsOutsideDist(cwd)).toEqual([]);
  },
);
