import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { eventually, runPlugboard, startPlugboard } from '../support/processes/plugboard-process.js';
import { describeWith } from '../support/servers/programs.js';
import { copyProject } from '../support/processes/project-copy.js';
import { json } from '../support/requests.js';
import { NODE } from '../support/processes/run-node.js';
import { susan } from '../users/susan.js';

const fine = { status: 0, output: '' };
const steps = blocksOf('docs/jobs.md').filter(({ kind }) => kind === 'write' || kind === 'edit');
const isForCroner = ({ kind, name }) => kind === 'edit' && name.endsWith('export-timer.ts');

function following(blocks) {
  const project = copyProject();
  for (const block of blocks) follow(project, block);
  return project;
}

describeWith(['POSIX signals'], 'the job of docs/jobs.md', () => {
  test('takes its setting from .env, finishes its run at SIGTERM, and is checked at the start', async () => {
    const project = following(steps.filter((step) => !isForCroner(step)));
    writeFileSync(join(project.folder, '.env'), 'EXPORT_SECONDS=1');
    // A run waits for the signal, and only then uses the database.
    const job = 'src/export/export-job.ts';
    const signalled = "new Promise((resolve) => process.once('SIGTERM', () => setTimeout(resolve, 300)))";
    project.edit(job, 'export class', `const signalled = ${signalled};\nexport class`);
    project.edit(job, 'const { users }', "console.log('A run has begun');\nawait signalled;\nconst { users }");
    expect(project.build()).toEqual(fine);
    expect(project.lint('src/export').status).toBe(0);
    expect(project.checkImports().status).toBe(0);
    const options = { command: [...NODE, 'dist/bin/plugboard.js'], cwd: project.folder };

    const server = await startPlugboard({ CACHE_URL: 'none:' }, options);
    await server.request('/api/users', json('POST', susan));
    await eventually(() => expect(server.output.stdout).toContain('A run has begun'));
    const { code, stdout, stderr } = await server.stop();
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).not.toContain('The export failed');
    expect(readFileSync(join(project.folder, 'data/addresses.txt'), 'utf8')).toBe(`${susan.email}\n`);

    const failure = (settings) => runPlugboard([], settings, options).then(({ code, stderr }) => `${code} ${stderr}`);
    expect(await failure({ EXPORT_SECONDS: 'soon' })).toBe('1 plugboard: EXPORT_SECONDS must be a number.\n');
    expect((await runPlugboard(['check'], {}, options)).stdout).toMatch(/^The wiring is sound/);
    project.edit('dist/src/export/export-module.js', 'bind(ExportFile)', '// ');
    expect(await failure()).toMatch(/^1 plugboard: Missing binding: ExportTimer → ExportJob → ExportFile\n/);
  });
});

test('with croner, the job of docs/jobs.md runs at three in Berlin, and stops with the app', () => {
  const project = following(steps);
  expect(project.build()).toEqual(fine);

  const script = `
    import { existsSync, mkdirSync, readFileSync } from 'node:fs';
    import { createTestApp } from 'plugboard/testing';
    import sinon from 'sinon';
    import { ExportJob } from './dist/src/export/export-job.js';

    mkdirSync('data');
    const clock = sinon.useFakeTimers({ now: new Date('2030-07-01T00:59:00Z'), toFake: ['Date', 'setTimeout', 'clearTimeout'] });
    const app = await createTestApp();
    await app.fetch('/api/users', ${JSON.stringify(json('POST', susan))});
    await clock.tickAsync(59_000);
    console.log(existsSync('data/addresses.txt'));

    const run = sinon.spy(ExportJob.prototype, 'run');
    await clock.tickAsync(1000);
    await app.close();
    await clock.tickAsync('48:00:00');
    console.log(run.callCount, readFileSync('data/addresses.txt', 'utf8').trim());`;

  expect(project.node('--input-type=module', '-e', script)).toEqual({ status: 0, output: `false\n1 ${susan.email}\n` });
});
