// Packs the kit, checks the tarball, and installs it in new projects outside the checkout, with the oldest and the
// newest Inversify that it allows. Each is a copy of kit/example, which is first used as it is and then broken.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

const MAX_UNPACKED_BYTES = 300_000;
const TSC = `node "${resolve('node_modules/typescript/bin/tsc')}"`;
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const locked = (name) => `${name}@${readJson(`node_modules/${name}/package.json`).version}`;

const PROJECTS = [
  {
    type: 'commonjs',
    packages: ['inversify@7.10.0', locked('jest'), locked('@jest/globals')],
    runner: '@jest/globals',
    test: 'node_modules/.bin/jest dist/sign-up.test.js',
    passed: /Tests: +2 passed, 2 total/,
  },
  ...['inversify@8.0.0', locked('inversify')].map((inversify) => ({
    type: 'module',
    packages: [inversify],
    runner: 'node:test',
    test: 'node --test --test-reporter=tap dist/sign-up.test.js',
    passed: /# pass 2\n# fail 0/,
  })),
];

const scratch = mkdtempSync(join(tmpdir(), 'plugboard-kit-'));

/** Runs a command, and fails unless it exits with `status` and prints something that matches `pattern`. */
function run(command, cwd, status = 0, pattern = /^/) {
  const result = spawnSync(command, { cwd, shell: true, encoding: 'utf8' });
  const output = stripVTControlCharacters(result.stdout + result.stderr);
  assert.equal(result.status, status, `${command} exited with ${result.status}:\n${output}`);
  assert.match(output, pattern);
  return result.stdout;
}

function pack() {
  const [{ filename, unpackedSize }] = JSON.parse(run(`npm pack --json --pack-destination "${scratch}"`, 'kit'));
  assert.ok(unpackedSize < MAX_UNPACKED_BYTES, `The kit is ${unpackedSize} bytes unpacked.`);
  const tarball = join(scratch, filename);
  run(`node_modules/.bin/publint run --strict "${tarball}"`);
  run(`node_modules/.bin/attw "${tarball}"`);
  console.log(`The tarball is ${Math.round(unpackedSize / 1000)} KB unpacked, and passes publint and attw.`);
  return tarball;
}

function install(tarball, { type, packages }) {
  const folder = mkdtempSync(join(scratch, type));
  cpSync('kit/example', folder, { recursive: true });
  // No skipLibCheck, so that the kit's own type declarations are checked against this version of Inversify.
  const compilerOptions = {
    strict: true,
    experimentalDecorators: true,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
    outDir: 'dist',
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
  const all = [...packages, locked('@types/node')].join(' ');
  run(`npm install --prefer-offline --ignore-scripts --no-audit --no-fund "${tarball}" ${all}`, folder);

  const kit = readJson(join(folder, 'package-lock.json')).packages['node_modules/plugboard-kit'];
  assert.deepEqual(Object.keys(kit.peerDependencies), ['inversify', 'reflect-metadata']);
  assert.deepEqual([kit.dependencies, kit.optionalDependencies, kit.hasInstallScript], Array(3).fill(undefined));
  const installed = readdirSync(join(folder, 'node_modules/plugboard-kit'));
  assert.deepEqual(installed.sort(), ['LICENSE', 'README.md', 'dist', 'package.json']);
  return folder;
}

function tryProject(folder, { runner, test, passed }) {
  const kit = (call, status, pattern) => run(`node_modules/.bin/plugboard-kit ${call}`, folder, status, pattern);
  function copyChanged(from, to, before, after) {
    const text = readFileSync(join(folder, from), 'utf8');
    assert.ok(text.includes(before), `${from} has no ${before}`);
    writeFileSync(join(folder, to), text.replace(before, after));
  }

  copyChanged('sign-up.test.ts', 'sign-up.test.ts', 'node:test', runner);
  copyChanged('container.ts', 'missing.ts', 'container.bind(Mailer)', "container.bind('Postman')");
  copyChanged('container.ts', 'captive.ts', 'to(TextMailer).inSingletonScope', 'to(TextMailer).inRequestScope');
  copyChanged('sign-up.ts', 'bare.ts', '@inject(Mailer) ', '');
  copyChanged('container.ts', 'no-inject.ts', './sign-up.js', './bare.js');
  copyChanged('container.ts', 'broken.ts', 'import {', "import 'not-installed';\nimport {");
  writeFileSync(join(folder, 'not-installed.d.ts'), "declare module 'not-installed';");
  run(TSC, folder);
  run(test, folder, 0, passed);

  kit('--version', 0, new RegExp(`^${readJson('kit/package.json').version}$`, 'm'));
  kit('check dist/container.js', 0, /No fault found.* 2 bindings[^]*`roots`/);
  kit('graph dist/container.js --format mermaid', 0, /^flowchart[^]*SignUp[^]*TextMailer/);
  kit('graph dist/container.js --format json --output graph.json', 0, /^$/);
  assert.equal(readJson(join(folder, 'graph.json')).services.length, 2);
  kit('graph dist/container.js --format svg', 2, /npm install --save-dev @viz-js\/viz/);
  kit('check dist/missing.js', 1, /Missing binding: SignUp → Mailer/);
  kit('check dist/captive.js', 1, /Captive dependency: SignUp \(singleton\) → Mailer \(request\)/);
  kit('check dist/no-inject.js', 2, /^plugboard-kit: Missing @inject: SignUp has none on parameter 1 .*\n.*\n$/);
  kit('check dist/broken.js', 2, /dist\/broken.js failed to load: Cannot find \w+ 'not-installed'/);
  kit('check dist/absent.js', 2, /There is no file dist\/absent.js/);
  kit('check container.ts', 2, /name the compiled file/);

  copyChanged('sign-up.ts', 'wrong-token.ts', '@inject(Mailer)', '@inject(Date)');
  copyChanged('sign-up.test.ts', 'wrong-stub.ts', '{ send:', '{ snd:');
  run(
    `${TSC} --noEmit`,
    folder,
    2,
    /^wrong-stub.ts[^]*'snd' does not exist[^]*^wrong-token.ts[^]*Mismatch<Date, Mailer>/m,
  );
}

try {
  const tarball = pack();
  for (const project of PROJECTS) {
    tryProject(install(tarball, project), project);
    console.log(
      `The kit works in a project of type ${project.type}, with ${project.packages[0]} and ${project.runner}.`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
