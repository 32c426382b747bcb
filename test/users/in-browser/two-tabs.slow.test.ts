// An edit never replaces a save that its author has not seen, and no tab gets or loses typing through another.
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Middleware, UserModel } from 'plugboard';
import { createDefaultApp } from '../../support/default-app.js';
import { describeWith } from '../../support/servers/programs.js';
import { susan } from '../susan.js';
import { launch, Tab } from './tab.js';

const EDIT = '/users/update/1';
const CONFLICT = 'Since this form was opened, the user has been saved as Anna Norton';
const SAVED = 'Your changes have been saved.';

const refuseScripts = (ctx, next) => (ctx.path.endsWith('.js') ? ctx.throw(404) : next());
const noScripts = { rebind: (container) => container.bind(Middleware).toConstantValue(refuseScripts) };

async function saveAnna(tab) {
  await tab.open(EDIT);
  await tab.type({ fname: 'Anna' });
  await tab.press('Save');
}

function twoTabs(name, backForwardCache) {
  let browser, pages;
  beforeAll(async () => {
    browser = await launch(name, backForwardCache);
    pages = [await browser.newPage(), await browser.newPage()];
  });
  afterAll(() => browser?.close());

  /** The tabs are used again, to save time. Each test's app has a new port, and so its own storage. */
  async function start(options) {
    const app = await createDefaultApp(options);
    onTestFinished(() => app.close());
    const users = app.container.get(UserModel);
    await users.insert(susan);
    const url = await app.listen();
    const [a, b] = pages.map((page) => new Tab(page));
    await Promise.all([a.open(`${url}/users`), b.open(`${url}/users`)]);
    return { a, b, app, users, stored: () => users.fetchById(1) };
  }

  test('B types and browses away, A saves, and B comes Back to its typing and a conflict', async () => {
    const { a, b, stored } = await start();
    await b.open(EDIT);
    await b.type({ lname: 'Berg' });
    await b.press('Users');
    await saveAnna(a);
    await b.back();
    expect(await b.isFromCache()).toBe(backForwardCache);
    await b.back();
    await b.forward();
    await b.press('Save');

    expect(await b.text()).toContain(CONFLICT);
    expect(await stored()).toMatchObject({ fname: 'Anna', lname: 'Norton' });
    await b.type({ lname: 'Bergman' });
    await b.reload();
    await b.tick();
    await b.press('Save');
    expect(await stored()).toMatchObject({ fname: 'Susan', lname: 'Bergman' });
  });

  test("Back to the inspector's pages shows what is true now", async () => {
    const { a, app } = await start();
    for (const path of ['/wiring', '/wiring/requests', '/users/1']) await a.open(path);
    await app.swapCache('none');

    for (const text of ['GET /users/:id', 'The cache is NullCache']) {
      await a.page.evaluate('history.back()');
      await expect.poll(() => a.text().catch(String)).toContain(text);
    }
  });

  // The others run once in each browser.
  (backForwardCache ? otherTests : testsOfPagesThatBackBuildsAnew)();

  function testsOfPagesThatBackBuildsAnew() {
    test('with no scripts, Back and a reload never join old typing to a new version', async () => {
      const { a, b } = await start(noScripts);
      await b.open(EDIT);
      await b.type({ fname: 'Bea' });
      await b.press('Users');
      await saveAnna(a);

      for (const move of [b.back, b.reload]) {
        await move();
        const { fname, version } = await b.fields();
        expect(`${fname} ${version}`).toMatch(/^(Bea 1|Susan 1|Anna 2)$/);
      }
    });

    test('two tabs that add users keep their own typing, also across a reload of the error page', async () => {
      const { a, b } = await start();
      await Promise.all([a.open('/users/create'), b.open('/users/create')]);
      await a.type({ fname: 'Anna', email: 'anna' });
      await b.type({ fname: 'Bea', email: 'bea@example.com' });
      await a.press('Save');
      expect(await a.text()).toContain('Enter an email address like');
      await a.type({ lname: 'Ash' });
      await b.reload();
      await b.press('Save');
      expect(await b.text()).toContain('bea@example.com');

      await a.reload();
      expect(await a.fields()).toEqual({ fname: 'Anna', lname: 'Ash', email: 'anna' });
      await a.back();
      await a.forward();
      expect(await a.fields()).toEqual({ fname: 'Anna', lname: 'Ash', email: 'anna' });
    });

    test('going Back to the confirmation of one save does not discard the draft of the next', async () => {
      const { a } = await start();
      await saveAnna(a);
      await a.press('Edit');
      await a.type({ lname: 'Ash' });
      await a.back();
      expect(await a.text()).toContain(SAVED);
      await a.forward();
      await a.reload();

      expect(await a.fields()).toMatchObject({ fname: 'Anna', lname: 'Ash', version: '2' });
    });
  }

  function otherTests() {
    test('values that met a conflict stay in their tab, with their version, until Cancel', async () => {
      const { a, b } = await start();
      await b.open(EDIT);
      await b.type({ lname: 'Berg' });
      await saveAnna(a);
      await b.press('Save');
      await b.press('Users');
      await a.press('Edit');
      expect(await a.fields()).toMatchObject({ fname: 'Anna', lname: 'Norton', version: '2' });
      await a.press('Cancel');

      await b.open(EDIT);
      await b.reload();
      expect(await b.fields()).toMatchObject({ fname: 'Susan', lname: 'Berg', version: '1' });
      await b.press('Cancel');
      await b.back();
      const { fname, version } = await b.fields();
      expect(`${fname} ${version}`).toMatch(/^(Susan 1|Anna 2)$/);
      await b.press('Users');
      await b.open(EDIT);
      expect(await b.fields()).toMatchObject({ fname: 'Anna', lname: 'Norton', version: '2' });
    });

    /** The second click comes when the answer to the first is shown, and hits that page's button, wherever it is. */
    async function doubleClick(tab, button) {
      await Promise.all([tab.press(button), sleep(200)]);
      await tab.press(button);
    }

    test.each([
      ['with scripts', undefined],
      ['with no scripts', noScripts],
    ])('%s, a double click neither replaces nor deletes a save: that takes a tick', async (_, options) => {
      const { a, b, users, stored } = await start(options);
      await b.open(EDIT);
      await saveAnna(a);
      await b.type({ lname: 'Berg', email: 'wrong' });
      await b.press('Save');
      await b.type({ email: susan.email });
      await doubleClick(b, 'Save');
      expect(await b.text()).toContain(CONFLICT);
      expect(await stored()).toMatchObject({ fname: 'Anna', lname: 'Norton' });

      await a.press('Delete');
      await b.tick();
      await b.press('Save');
      await doubleClick(a, 'Delete this user');
      expect(await stored()).toMatchObject({ fname: 'Susan', lname: 'Berg' });

      await a.tick();
      await a.press('Delete this user');
      expect((await users.fetchAll()).users).toEqual([]);
    });

    test('typing that was undone leaves no draft, also on a page that shows an error or a restored draft', async () => {
      const { b, users } = await start();
      let fname = susan.fname;
      for (const between of [() => {}, () => b.press('Save'), b.reload]) {
        await b.open(EDIT);
        await b.type({ email: `${susan.email}@` });
        await between();
        await b.type({ email: susan.email });
        await b.press('Users');
        await users.update(1, { ...susan, fname: (fname += 'a') });
        await b.open(EDIT);

        expect(await b.fields()).toMatchObject({ fname });
        expect(await b.text()).not.toContain('unsent changes');
      }
    });

    test('a duplicated tab starts with the draft, and then has its own', async () => {
      const { b, stored } = await start();
      await b.open(EDIT);
      await b.type({ fname: 'Anna' });
      const copy = await b.duplicate();
      onTestFinished(() => copy.page.close());
      await copy.type({ lname: 'Copy' });
      await b.reload();
      await b.press('Save');
      await copy.reload();
      await copy.press('Save');

      expect(await copy.text()).toContain(CONFLICT);
      expect(await copy.fields()).toMatchObject({ fname: 'Anna', lname: 'Copy' });
      expect(await stored()).toMatchObject({ fname: 'Anna', lname: 'Norton' });
    });
  }
}

for (const name of ['Chromium', 'Firefox']) {
  describeWith([name], `Two tabs in ${name}`, () => {
    describe.each([true, false])('back/forward cache: %s', (backForwardCache) => {
      twoTabs(name, backForwardCache);
    });
  });
}
