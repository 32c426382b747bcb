import { expect, test } from 'vitest';
import { AlertBox, Renderable, UserModel } from 'plugboard';
import { press, useBrowser } from '../../support/servers/browser.js';
import { fillUser } from './fill-user.js';
import { describeWith } from '../../support/servers/programs.js';
import { susan } from '../susan.js';

describeWith(['Chromium'], 'the user pages', () => {
  const open = useBrowser();

  test('a user is created, searched for, edited and deleted on sound pages', async () => {
    const { page, expectSoundPage } = await open();
    const expectText = async (text) => expect(await page.locator('main').innerText()).toContain(text);
    const expectPage = (text) => expectText(text).then(expectSoundPage);

    await page.goto('/');
    await expectPage('No users yet');
    await press(page, 'Add sample users');
    await expectPage('The sample users have been added.');
    await press(page, 'Add a user');
    await expectText('Email address');
    await fillUser(page, { fname: 'Åsa', lname: 'Lind', email: 'asa@example.com' });
    await press(page, 'Save');
    await expectPage('The user has been added.');
    await page.reload();
    expect(await page.getByRole('status').count()).toBe(0);

    await press(page, 'All users');
    await page.getByRole('searchbox').fill('åSA');
    await press(page, 'Search');
    expect(await page.locator('tbody tr').count()).toBe(1);
    await press(page, 'Edit Åsa Lind');
    await expectPage('Edit user');
    await page.getByLabel('Last name').fill('Berg');
    await press(page, 'Save');
    await expectText('Your changes have been saved.');

    await press(page, 'Delete');
    await expectPage('Delete Åsa Berg?');
    await press(page, 'Delete this user');
    await expectText('The user has been deleted.');
    await page.goto('/users?q=berg');
    await expectPage('No user matches');
    await page.goto('/users/7');
    await expectPage('There is no user 7.');
  });

  test('errors come in a summary that has the focus and links to each field, with all that was typed', async () => {
    const { page, expectSoundPage } = await open();
    await page.goto('/users/create');
    await fillUser(page, { fname: '', lname: 'Norton', email: 'susan' });
    await press(page, 'Save');

    expect(await page.title()).toMatch(/^Error: /);
    expect(await page.locator(':focus').getByRole('link').allInnerTexts()).toEqual([
      'Enter a first name',
      'Enter an email address like name@example.com',
    ]);
    await page.getByRole('link', { name: 'Enter an email' }).click();
    const field = page.locator(':focus');
    expect([await field.inputValue(), await field.getAttribute('aria-invalid')]).toEqual(['susan', 'true']);
    expect(await page.locator(`#${await field.getAttribute('aria-describedby')}`).innerText()).toContain(
      'Enter an email address like',
    );
    expect(await page.getByLabel('Last name').inputValue()).toBe('Norton');
    await expectSoundPage();
  });

  test('the second of two tabs is told of the first, keeps what it typed, and can save it', async () => {
    const { app, context, page, expectSoundPage } = await open();
    await app.container.get(UserModel).insert(susan);
    const first = await context.newPage();
    for (const tab of [first, page]) await tab.goto('/users/update/1');
    await first.getByLabel('First name').fill('First');
    await press(first, 'Save');
    await page.getByLabel('First name').fill('Second');
    const [response] = await Promise.all([page.waitForResponse('**/update/1'), press(page, 'Save')]);

    expect(response.status()).toBe(409);
    expect(await page.getByRole('alert').innerText()).toContain('the user has been saved as First Norton');
    await expectSoundPage();
    await page.getByLabel('Replace the other save with mine').check();
    await press(page, 'Save');
    expect(await app.container.get(UserModel).fetchById(1)).toMatchObject({ fname: 'Second', version: 3 });
  });

  test('markup in a name or an alert stays text, and the alert opens under the security policy', async () => {
    const [fname, message] = ['"><img src=x onerror=alert(1)>', '</script>"\'&'];
    const { app, page, alerts, expectSoundPage } = await open({
      rebind: (container) => container.bind(Renderable).toConstantValue(new AlertBox(message)),
    });
    await app.container.get(UserModel).insert({ ...susan, fname, lname: 'W'.repeat(100) });
    const paths = ['/users', '/users/1', '/users/delete/1', `/users?q=${encodeURIComponent(`${fname}!`)}`];
    for (const path of paths) {
      await page.goto(path);
      expect(await page.locator('main').innerText()).toContain(fname);
      await expectSoundPage();
    }

    expect(alerts).toEqual(paths.map(() => message));
  });
});
