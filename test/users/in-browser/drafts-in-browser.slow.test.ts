import { expect, test } from 'vitest';
import { UserModel } from 'plugboard';
import { press, useBrowser } from '../../support/servers/browser.js';
import { describeWith } from '../../support/servers/programs.js';
import { susan } from '../susan.js';
import { fillUser } from './fill-user.js';

const stored = (page) => page.evaluate('[...Object.keys(localStorage), ...Object.keys(sessionStorage)].sort()');

/** Stores a draft as the releases did, for all tabs together. */
async function leaveOldDraft(page, id, value) {
  await page.goto('/users');
  const entry = JSON.stringify({ value, expiresAt: Date.now() + 3_600_000 });
  await page.evaluate(([key, text]) => localStorage.setItem(key, text), [`plugboard:draft:user:${id}`, entry]);
}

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

  test('gives a draft from an earlier release to the first tab that opens its form', async () => {
    const { context, page } = await open();
    await leaveOldDraft(page, 'new', susan);
    await page.goto('/users/create');
    await page.reload();
    const other = await context.newPage();
    await other.goto('/users/create');

    expect(await other.getByLabel('Last name').inputValue()).toBe('');
    await press(page, 'Save');
    expect(await page.locator('main').innerText()).toMatch(/has been added.*Susan Norton/s);
    await expect.poll(() => stored(page)).toEqual([]);
  });

  test('does not trust the version in such a draft, which may come from a conflict in another tab', async () => {
    const { app, page } = await open();
    await app.container.get(UserModel).insert(susan);
    await app.container.get(UserModel).update(1, { ...susan, lname: 'Newer' });
    await leaveOldDraft(page, 1, { ...susan, fname: 'Draft', version: '2' });
    await page.goto('/users/update/1');
    await press(page, 'Save');

    expect(await page.getByRole('alert').innerText()).toContain('Susan Newer');
    await page.getByRole('checkbox').check();
    await press(page, 'Save');
    expect(await app.container.get(UserModel).fetchById(1)).toMatchObject({ fname: 'Draft', version: 3 });
  });

  test.each([
    [
      'disabled',
      `for (const name of ['localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get() { throw new DOMException('denied', 'SecurityError'); } })`,
    ],
    [
      'full',
      `for (const storage of [localStorage, sessionStorage]) for (let size = 2 ** 22, n = 0; size >= 1; n++) try { storage.setItem(n, 'x'.repeat(size)); } catch { size /= 2; }`,
    ],
  ])('leaves the form working when storage is %s', async (_, script) => {
    const { page } = await open();
    await page.addInitScript(script);
    await page.goto('/users/create');
    await fillUser(page, susan);
    await press(page, 'Save');

    expect(await page.getByRole('status').innerText()).toBe('The user has been added.');
  });
});
