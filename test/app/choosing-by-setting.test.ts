import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decorate, postConstruct } from 'inversify';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createApp } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import { configure, ConsoleMailer, Mailer, mailModule, MemoryMailer } from '../fixtures/choose-by-setting.js';
import * as demo from '../support/demo-project.js';
import { scratchFolder } from '../support/scratch.js';

let built = [];
for (const type of [ConsoleMailer, MemoryMailer]) {
  type.prototype.open = async () => void built.push(type);
  decorate(postConstruct(), type, 'open');
}

afterEach(() => {
  built = [];
  vi.unstubAllEnvs();
});

function inFolderWithEnvFile(text) {
  const before = process.cwd();
  const folder = scratchFolder();
  writeFileSync(join(folder, '.env'), text);
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
}

describe.for([
  ['the config', configure],
  ['a module', (container, _backends, environment) => container.load(mailModule(environment))],
])('a class that is chosen in %s', ([, bindMailer]) => {
  const project = {
    ...demo,
    configure(...given) {
      demo.configure(...given);
      bindMailer(...given);
    },
    extraRoots: [Mailer],
  };
  const settings = { DATABASE_URL: 'memory:', CACHE_URL: 'memory:', LOG_LEVEL: 'silent' };

  test.for([
    [undefined, ConsoleMailer],
    ['console', ConsoleMailer],
    ['memory', MemoryMailer],
  ])("obeys a test's MAILER=%s, and the other is never built", async ([MAILER, chosen]) => {
    await using app = await createTestApp({ project, settings: { MAILER } });
    expect(app.container.get(Mailer)).toBeInstanceOf(chosen);
    expect(built).toEqual([chosen]);
  });

  test('obeys .env, unless the environment says otherwise, and a test app ignores both', async () => {
    inFolderWithEnvFile('MAILER=memory\n');
    vi.stubEnv('MAILER', undefined);
    await (await createApp({ project, settings })).close();
    await (await createTestApp({ project })).close();
    vi.stubEnv('MAILER', 'console');
    await (await createApp({ project, settings })).close();

    expect(built).toEqual([MemoryMailer, ConsoleMailer, ConsoleMailer]);
  });

  test('a bad value stops the start, with the accepted ones', async () => {
    const message = /^MAILER must be one of console, memory\.$/;
    inFolderWithEnvFile('MAILER=pigeon\n');
    vi.stubEnv('MAILER', undefined);

    await expect(createApp({ project, settings })).rejects.toThrow(message);
    await expect(createTestApp({ project, settings: { MAILER: 'pigeon' } })).rejects.toThrow(message);
    expect(built).toEqual([]);
  });
});
