import { chromium } from 'playwright-core';
import { expect, test } from 'vitest';
import { DatabaseAdapter, UserModel } from 'plugboard';
import { press, useBrowser } from '../../support/servers/browser.js';
import { createDefaultApp } from '../../support/default-app.js';
import { fillUser } from './fill-user.js';
import { describeWith, programs } from '../../support/servers/programs.js';
import { susan } from '../susan.js';
import { oldRows, usersTable } from '../stored/old-rows.js';

const textOf = (page, role) => page.getByRole(role).innerText();

describeWith(['Chromium'], 'the user pages', () => {
  const open = useBrowser();

  test('a stored name with nothing to see has a link, opens, and can be mended', async () => {
    const { app, page, expectSoundPage } = await open();
    await app.container.get(DatabaseAdapter).insert(usersTable, { ...oldRows[3], lname: '\u3164' });
    await page.goto('/users');
    await expectSoundPage();
    await press(page, 'Unnamed user 1');
    await press(page, 'Edit');
    await page.getByLabel('First name').pressSequentially('Bo');
    await press(page, 'Save');

    expect(await app.container.get(UserModel).fetchById(1)).toMatchObject({ fname: 'Bo', lname: '' });
  });

  test('an address reaches the server as typed, and is shown and found so, with no JavaScript', async () => {
    const { app, page } = await open({ javaScriptEnabled: false });
    const email = 'ida@straße.bücher.οδος.example';
    await page.goto('/users/create');
    await fillUser(page, { ...susan, email });
    await press(page, 'Save');
    expect(await textOf(page, 'main')).toContain(email);
    await press(page, 'All users');
    await page.getByRole('searchbox').fill(email);
    await press(page, 'Search');

    expect(await textOf(page, 'table')).toContain(email);
    expect((await app.container.get(UserModel).fetchById(1)).email).toBe(
      'ida@xn--strae-oqa.xn--bcher-kva.xn--pxavbm.example',
    );
  });

  test('editing, cancelling and deleting on page 3 of a search lead back there', async () => {
    const { app, page } = await open({ javaScriptEnabled: false });
    for (const n of [1, 2, 3, 4])
      await app.container.get(UserModel).insert({ fname: `R&D ${n}`, email: `${n}@example.com` });
    await page.goto('/users?q=r%26d&limit=1');
    for (const _ of [2, 3]) await press(page, 'Next page');
    const place = page.url();
    async function expectBackAfter(...names) {
      for (const name of names) await press(page, name);
      expect(page.url()).toBe(place);
    }

    await press(page, 'Edit R&D 3');
    await page.getByLabel('Email address').fill('wrong');
    await press(page, 'Save');
    await page.getByLabel('Email address').fill('right@example.com');
    await expectBackAfter('Save');
    expect(await textOf(page, 'main')).toMatch(/have been saved.*right@example.com/s);
    await expectBackAfter('Edit R&D 3', 'Cancel');
    await expectBackAfter('Add a user', 'Cancel');
    await expectBackAfter('R&D 3', 'Delete', 'Cancel', 'Back to the list');
    await expectBackAfter('R&D 3', 'Delete', 'Delete this user');
    await expectBackAfter('R&D 4', 'Delete', 'Delete this user');
    expect(await textOf(page, 'main')).toMatch(/has been deleted.*There are no more users/s);
  });

  test('Save, Back and Save again blames nobody', async () => {
    // Playwright turns off the cache that brings a page back just as it was left, with its old hidden version.
    const options = { executablePath: programs.Chromium, ignoreDefaultArgs: ['--disable-back-forward-cache'] };
    await using app = await createDefaultApp();
    await using browser = await chromium.launch(options);
    const page = await browser.newPage({ baseURL: await app.listen() });
    // Its locators and its wait for a load do not survive that cache, so this works inside the page.
    const see = (text) =>
      expect.poll(() => page.evaluate('document.body.innerText'), { timeout: 30_000 }).toContain(text);
    async function save(fields) {
      await see('Cancel');
      await page.evaluate((values) => {
        for (const [name, value] of Object.entries(values)) document.forms[0][name].value = value;
        document.forms[0].requestSubmit();
      }, fields);
    }
    const goBack = () => page.evaluate('history.back()');

    await page.goto('/users/create');
    await save(susan);
    await see('The user has been added.');
    await goBack();
    await save(susan);
    await see('If you have saved this form before, the user is in the list already.');

    await page.goto('/users/update/1');
    for (const _ of [1, 2]) {
      await save({ fname: 'Sue' });
      await see('Your changes have been saved.');
      await goBack();
    }
    await save({ fname: 'Suzy' });
    await see('Since this form was opened, the user has been saved as Sue Norton');
    await page.evaluate('document.forms[0].overrule.click()');
    await save({});
    await see('Your changes have been saved.');

    expect((await app.container.get(UserModel).fetchAll()).users).toMatchObject([{ fname: 'Suzy', version: 3 }]);
  });
});
