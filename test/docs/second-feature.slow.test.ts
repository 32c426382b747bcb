import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useBrowser } from '../support/servers/browser.js';
import { describeDatabases, ormDatabases } from '../support/servers/databases.js';
import { blocksOf, follow } from '../support/doc-blocks.js';
import { runPlugboard, startPlugboard, TYPEORM } from '../support/processes/plugboard-process.js';
import { describeWith } from '../support/servers/programs.js';
import { copyProject } from '../support/processes/project-copy.js';
import { form, json } from '../support/requests.js';
import { NODE } from '../support/processes/run-node.js';
import { susan } from '../users/susan.js';

const fine = { status: 0, output: '' };
let project;

beforeAll(() => {
  project = copyProject(afterAllOfTheseTests);
  for (const name of ['entities', 'src', 'test'])
    cpSync(`examples/orders/${name}`, join(project.folder, name), { recursive: true });
  for (const step of blocksOf('docs/second-feature.md'))
    if (step.kind === 'edit' || step.kind === 'write') follow(project, step);
  const { status, output } = project.build();
  if (status !== 0) throw new Error(output);
});

const cleanUps = [];
const afterAllOfTheseTests = (cleanUp) => cleanUps.push(cleanUp);
afterAll(() => cleanUps.forEach((cleanUp) => cleanUp()));

test('the example keeps to the layers, is wired soundly, and its tests compile and pass', () => {
  expect([project.lint('src/orders', 'entities').status, project.checkImports()]).toEqual([0, fine]);
  expect(project.node('dist/bin/plugboard.js', 'check').status).toBe(0);
  expect(project.typecheck('test/orders/orders.test.ts')).toEqual(fine);
  expect(project.node('node_modules/vitest/vitest.mjs', 'run', 'test/orders').output).toContain('2 passed');
});

const start = (settings) =>
  startPlugboard(settings, { command: [...NODE, join(project.folder, 'dist/bin/plugboard.js')] });

describeWith(['Chromium'], 'its form in a browser', () => {
  const open = useBrowser();

  test('a double click places one order', async () => {
    const server = await start({ DATABASE_URL: 'sqlite::memory:' });
    await server.request('/api/users', json('POST', susan));
    const { page } = await open();
    await page.goto(`${server.url}/orders/new`);
    await page.getByLabel('Customer').selectOption('1');
    await page.getByLabel('Product').fill('Tea');
    await page.getByLabel('Price in cents').fill('450');
    // The order is placed, but an empty answer keeps the page open for the second click, as a slow answer would.
    await page.route('**/orders/new', async (route) => {
      await route.fetch({ maxRedirects: 0 });
      await route.fulfill({ status: 204 });
    });
    await page.evaluate(() => {
      Object.defineProperty(Event.prototype, 'timeStamp', { get: () => 0 }); // so a slow machine makes no difference
      addEventListener('submit', (event) => (globalThis.sent ??= []).push(!event.defaultPrevented));
    });
    const answered = page.waitForResponse('**/orders/new');
    await page.getByRole('button', { name: 'Place the order' }).dblclick();
    await answered;

    expect(await page.evaluate('sent')).toEqual([true, false]);
    expect((await server.request('/api/orders')).body.orders).toHaveLength(1);
  });
});

test('its form goes from schema to saved row, as docs/forms.md says', async () => {
  const server = await start({ DATABASE_URL: 'sqlite::memory:' });
  const post = (fields) => server.request('/orders/new', form({ userId: '1', product: 'Tea', ...fields }));
  expect((await server.request('/orders/new')).body).toContain('There is nothing to choose');
  await server.request('/api/users', json('POST', susan));

  const refused = await post({ priceCents: '' });
  expect(refused.status).toBe(422);
  for (const part of ['<option value="1" selected>Susan', 'value="Tea"', 'Enter a number for “Price in cents”'])
    expect(refused.body).toContain(part);
  expect((await post({ userId: '', priceCents: '1' })).body).toContain('href="#userId">Choose a customer');
  expect((await post({ userId: '2', priceCents: '1' })).body).toContain('href="#userId">Choose a user who exists');

  const { status, headers } = await post({ priceCents: '0' });
  expect([status, headers.get('location')]).toEqual([303, '/orders']);
  const [cookie] = headers.get('set-cookie').split(';');
  expect((await server.request('/orders', { headers: { cookie } })).body).toContain('The order has been placed.');
  expect((await server.request('/api/orders')).body.orders).toMatchObject([
    { userId: 1, lines: [{ product: 'Tea', priceCents: 0 }] },
  ]);
});

describeDatabases(ormDatabases, (createDatabase) => {
  test('the example serves, and leaves migration:generate nothing to do', async () => {
    const settings = { DATABASE_URL: await createDatabase(), ADMIN_PASSWORD: 'sesame' };
    const server = await start(settings);
    const headers = { authorization: 'Bearer sesame' };
    const send = (method, path, body?) => server.request(path, json(method, body, headers));
    const orders = async () => (await send('GET', '/api/orders')).body.orders;
    const lines = [
      { product: '<Tea>', priceCents: 450 },
      { product: 'Łyżka', priceCents: 5 },
    ];
    await send('POST', '/api/users', susan);
    expect(await orders()).toEqual([]);

    const first = (await send('POST', '/api/orders', { userId: 1, lines })).body;
    expect(first).toEqual({ id: 1, userId: 1, paid: false, createdBy: 'admin', createdAt: expect.any(String), lines });
    expect(Math.abs(Date.parse(first.createdAt) - Date.now())).toBeLessThan(60_000);
    expect(await orders()).toEqual([first]);
    const second = (await send('POST', '/api/orders', { userId: 1, lines })).body;
    await orders();
    expect((await send('PUT', '/api/orders/1/paid')).status).toBe(204);
    expect(await orders()).toEqual([second, { ...first, paid: true }]);
    expect((await send('GET', '/api/orders')).headers.get('server-timing')).not.toContain('db;');
    expect((await send('GET', '/orders')).body).toContain('<li>&lt;Tea&gt;: 4.50</li>');

    expect((await send('POST', '/api/orders', { userId: 2, lines })).status).toBe(422);
    expect((await send('PUT', '/api/orders/3/paid')).status).toBe(404);
    expect((await send('PUT', '/api/orders/99999999999/paid')).status).toBe(404);
    const why = 'cannot be deleted while other records refer to it';
    expect((await send('DELETE', '/api/users/1')).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining(why),
    });
    expect(await server.request('/users/delete/1', form({}, headers))).toMatchObject({
      status: 409,
      body: expect.stringContaining(why),
    });

    const generate = ['--dataSource', 'dist/ormconfig.js', 'migration:generate', '--check', 'unwanted'];
    const options = { command: TYPEORM, cwd: project.folder };
    expect((await runPlugboard(generate, settings, options)).stdout).toContain('No changes');
  });
});
