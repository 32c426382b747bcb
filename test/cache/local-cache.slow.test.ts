import { expect, test } from 'vitest';
import { CacheHandler, PageCache, Renderable } from 'plugboard';
import { cacheableContract } from 'plugboard/testing';
import { useBrowser } from '../support/servers/browser.js';
import { describeWith } from '../support/servers/programs.js';

const stored = (page) => page.evaluate('Object.keys(localStorage).sort()');

describeWith(['Chromium'], 'LocalCache', () => {
  const open = useBrowser();

  test('keeps every rule of the contract, and leaves only what is foreign behind', async () => {
    const { page } = await open();
    await page.route('**/assets/testing/*', (route) =>
      route.fulfill({ path: `dist/src/testing/${route.request().url().split('/').pop()}` }),
    );
    await page.goto('/wiring/requests');
    const outcomes = await page.evaluate(`(async () => {
      const { LocalCache } = await import('/assets/cache/local-cache.js');
      const { cacheableContract } = await import('/assets/testing/cacheable-contract.js');
      localStorage.setItem('foreign', 'stays');
      const cases = cacheableContract(() => new LocalCache('ours'), { neighbour: () => new LocalCache('ours:theirs') });
      const outcomes = [];
      for (const { name, run } of cases) outcomes.push([name, await run().then(() => Object.keys(localStorage), String)]);
      return outcomes;
    })()`);

    const rules = cacheableContract(null, { neighbour: () => null });
    expect(outcomes).toEqual(rules.map(({ name }) => [name, ['foreign']]));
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
    await page.goto('/wiring/requests');

    await expect.poll(() => stored(page)).toEqual(['foreign', 'plugboard:kept']);
    expect(
      await page.evaluate(
        `import('/assets/cache/local-cache.js').then(({ LocalCache }) => new LocalCache().get('kept'))`,
      ),
    ).toBe('</script><!--');
  });
});
