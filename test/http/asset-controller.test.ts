import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createDefaultApp } from '../support/default-app.js';
import { rawRequest } from '../support/raw-request.js';
import { scratchFolder } from '../support/scratch.js';

test("a project's public/ is served after Plugboard's own, without hidden files or those above it", async () => {
  const [home, folder] = [process.cwd(), scratchFolder()];
  const stock = readFileSync('public/style.css', 'utf8');
  for (const path of ['public/css/own.min.css', 'public/style.css', 'public/.env.local', 'secret.txt']) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), 'mine');
  }
  await using app = await createDefaultApp();
  process.chdir(folder);
  onTestFinished(() => process.chdir(home));

  const own = await app.fetch('/assets/css/own.min.css');
  expect([own.headers.get('content-type'), await own.text()]).toEqual(['text/css; charset=utf-8', 'mine']);
  expect(await (await app.fetch('/assets/style.css')).text()).toBe(stock);
  for (const name of ['.env.local', '../secret.txt', 'css%2F..%2F..%2Fsecret.txt', 'css', 'absent.css'])
    expect((await rawRequest(app, { path: `/assets/${name}` })).status).toBe(404);
});
