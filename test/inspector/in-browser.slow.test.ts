import { expect, test } from 'vitest';
import { press, useBrowser } from '../support/servers/browser.js';
import { gadgetShop } from '../support/gadget-shop.js';
import { describeWith } from '../support/servers/programs.js';

describeWith(['Chromium'], 'the inspector', () => {
  const open = useBrowser();

  test('is linked from the pages, and its graph follows a swap of the cache', async () => {
    const { app, page, expectSoundPage } = await open({ rebind: gadgetShop });
    await page.goto('/gadgets');
    await press(page, 'Wiring');
    const graph = () => page.locator('svg').textContent();

    expect(await page.locator('svg .highlight').count()).toBe(3);
    expect(await graph()).toContain('MemoryCache');
    await expectSoundPage();

    await press(page, 'file');
    expect(await page.getByRole('status').innerText()).toContain('FileCache');
    expect(await graph()).toContain('FileCache');
    expect(await graph()).not.toContain('MemoryCache');
    await press(page, 'Show everything');
    expect(await graph()).toContain('Settings');
    const { edges } = await (await app.fetch('/wiring/graph.json')).json();
    const setters = edges.filter(({ kind }) => kind === 'setter');
    expect(setters.map(({ slot }) => slot)).toEqual(expect.arrayContaining(['elementFactory', 'theme']));
    expect(await page.locator('svg .edge.setter').count()).toBe(setters.length);
  });

  test.each([
    ['/wiring/injection', 'set elementFactory'],
    ['/wiring/requests', 'TypeOrmAdapter.select'],
  ])('%s is sound and shows %s', async (path, text) => {
    const { page, expectSoundPage } = await open({ rebind: gadgetShop });
    await page.goto('/gadgets');
    await page.goto(path);

    expect(await page.locator('main').innerText()).toContain(text);
    await expectSoundPage();
  });

  test('the lifetimes page shows which instances stay and which change', async () => {
    const { page, expectSoundPage } = await open({ rebind: gadgetShop });
    const ids = (token) => page.getByRole('region', { name: token }).locator('td code').allInnerTexts();
    await page.goto('/wiring');
    await press(page, 'Lifetimes');
    const before = await ids('PageCache');
    expect(await page.locator('main').innerText()).toContain('none yet');
    await page.reload();

    expect(await page.locator('.card h2').allInnerTexts()).toEqual([
      'Singleton: CacheHandler',
      'Request: PageCache',
      'Transient: FormGenerator',
    ]);
    // Each table has the first and second consumer of this request, and then those of the previous one.
    const patternOf = (four) => four.map((id) => 'abcd'[four.indexOf(id)]).join('');
    expect(patternOf(await ids('CacheHandler'))).toBe('aaaa');
    expect(patternOf(await ids('PageCache'))).toBe('aacc');
    expect(patternOf(await ids('FormGenerator'))).toBe('abcd');
    expect((await ids('PageCache')).slice(2)).toEqual(before);
    await expectSoundPage();
  });

  test('the plug-ins page opens an alert, has every element, and gets the same from both caches', async () => {
    const { page, alerts, expectSoundPage } = await open({ rebind: gadgetShop });
    await page.goto('/wiring/plugins');

    await expect
      .poll(() => page.locator('tbody td').allInnerTexts())
      .toEqual(
        [
          ['demo:greeting', '"Hello"', '"Hello"'],
          ['demo:kept', '[1,2,3]', '[1,2,3]'],
          ['demo:dropped', 'undefined', 'undefined'],
        ].flat(),
      );
    expect(alerts).toEqual([expect.stringContaining('AlertBox')]);
    const types = await page.evaluate(
      '[...new Set([...document.forms.sample.elements].map(({ type }) => type))].sort().join(" ")',
    );
    expect(types).toBe(
      'button checkbox date datetime-local email fieldset file hidden number password radio reset select-one submit text textarea time url',
    );
    await expectSoundPage();
  });
});
