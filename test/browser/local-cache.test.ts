import { expect, test } from 'vitest';
import { CacheHandler, PageCache, Renderable, UserModel } from 'plugboard';
import { cacheableContract } from 'plugboard/testing';
import { fillUser, press, useBrowser } from '../support/browser.js';
import { describeWith } from '../support/programs.js';
import { susan } from '../support/requests.js';

const stored = (page) => page.evaluate('Object.keys(localStorage).sort()');

describeWith(['Chromium'], 'LocalCache', () => {
  const open = useBrowser();

  test.each(cacheableContract(null, { neighbour: () => null }).map(({ name }) => name))(
    'keeps the contract: %s',
    async (name) => {
      const { page } = await open();
      await page.route('**/assets/testing/*', (route) =>
        route.fulfill({ path: `dist/src/testing/${route.request().url().split('/').pop()}` }),
      );
      await page.goto('/users');
      const outcome = await page.evaluate(`(async () => {
      const { LocalCache } = await import('/assets/cache/local-cache.js');
      const { cacheableContract } = await import('/assets/testing/cacheable-contract.js');
      localStorage.setItem('foreign', 'stays');
      const cases = cacheableContract(() => new LocalCache('ours'), { neighbour: () => new LocalCache('ours:theirs') });
      await cases.find(({ name }) => name === ${JSON.stringify(name)}).run();
      return Object.keys(localStorage);
    })()`);

      expect(outcome).toEqual(['foreign']);
    },
  );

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

  test('carries out the set, delete and clear that the server sends in a PageCache', async () => {
    const cache = new PageCache();
    const handler = new CacheHandler(cache);
    await handler.set('cleared', 1);
    await handler.clear();
    await handler.setMany({ kept: '</script><!--', deleted: 2 });
    await handler.delete('deleted');
    const { page } = await open({ rebind: (container) => container.bind(Renderable).toConstantValue(cache) });
    await page.addInitScript(
      `localStorage.setItem('plugboard:old', '{"value":1}'); localStorage.setItem('foreign', '')`,
    );
    await page.goto('/users');

    await expect.poll(() => stored(page)).toEqual(['foreign', 'plugboard:kept']);
    expect(
      await page.evaluate(
        `import('/assets/cache/local-cache.js').then(({ LocalCache }) => new LocalCache().get('kept'))`,
      ),
    ).toBe('</script><!--');
  });
});
