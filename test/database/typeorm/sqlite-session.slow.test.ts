import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createDefaultApp } from '../../support/default-app.js';
import { gadgetShop } from '../../support/gadget-shop.js';
import { json } from '../../support/requests.js';
import { scratchFolder } from '../../support/scratch.js';

const SCHEMES = ['sqlite', 'sqlite3'];

test.for(SCHEMES)('%s: answers a write with 503 while another process holds the lock, and reads on', async (scheme) => {
  const path = join(scratchFolder(), 'data.db');
  await using app = await createDefaultApp({ settings: { DATABASE_URL: `${scheme}:${path}` }, rebind: gadgetShop });
  const holdLock = `const database = new (require('better-sqlite3'))(process.argv[1]).exec('BEGIN IMMEDIATE');
    process.stdin.resume().on('end', () => database.close());
    console.log('locked');`;
  const other = spawn(process.execPath, ['-e', holdLock, path]);
  onTestFinished(() => void other.kill());
  await once(other.stdout, 'data');

  expect((await app.fetch('/api/gadgets', json('POST', { code: 'a' }))).status).toBe(503);
  expect(await (await app.fetch('/api/gadgets')).json()).toEqual([]);
  other.stdin.end();
  await once(other, 'exit');
  expect((await app.fetch('/api/gadgets', json('POST', { code: 'a' }))).status).toBe(201);
});
