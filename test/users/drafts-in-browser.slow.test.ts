import { expect, test } from 'vitest';
import { UserModel } from 'plugboard';
import { press, useBrowser } from '../support/browser.js';
import { describeWith } from '../support/programs.js';
import { susan } from './susan.js';
import { fillUser } from './fill-user.js';

const stored = (page) => page.evaluate('Object.keys(localStorage).sort()');

describeWith(['Chromium'], "The user form's LocalCache", () => {
  const open = useBrowser();

  test('keeps an unsent form across a reload, and drops it once saved', async () => {
    const { page, expectSoundPage } = await open();
    await page.goto('/users/create');
    await fillUser(page, susan);
    await page.reload();

    expect(await page.getByLabel('Last name').inputValue()).toBe('Norton');
    expect(await page.getByRole('status').innerText()).toContain('restored');
    await expectSoundPage();
    await press(page, 'Save');
    await expect.poll(() => stored(page)).toEqual([]);
    await page.goto('/users/create');
    expect(await page.getByLabel('Last name').inputValue()).toBe('');
  });

  test('does not let an old draft overwrite a newer save unnoticed, and Cancel discards it', async () => {
    const { app, page } = await open();
    await app.container.get(UserModel).insert(susan);
    await page.goto('/users/update/1');
    await page.getByLabel('First name').fill('Draft');
    await app.container.get(UserModel).update(1, { ...susan, lname: 'Newer' });
    await page.reload();
    await press(page, 'Save');

    expect(await page.getByRole('alert').innerText()).toContain('Susan Newer');
    expect(await stored(page)).toEqual(['plugboard:draft:user:1']);
    await press(page, 'Cancel');
    expect(await stored(page)).toEqual([]);
  });

  test.each([
    [
      'disabled',
      `Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('denied', 'SecurityError'); } })`,
    ],
    [
      'full',
      `for (let size = 2 ** 22, n = 0; size >= 1; n++) try { localStorage.setItem(n, 'x'.repeat(size)); } catch { size /= 2; }`,
    ],
  ])('leaves the form working when localStorage is %s', async (_, script) => {
    const { page } = await open();
    await page.addInitScript(script);
    await page.goto('/users/create');
    await fillUser(page, susan);
    await press(page, 'Save');

    expect(await page.getByRole('status').innerText()).toBe('The user has been added.');
  });
});
