// Carries out what PageCache wrote into the page.
import { LocalCache } from '../cache/local-cache.js';
import type { PageCacheCommand } from '../cache/page-cache.js';

const cache = new LocalCache();
const tabCache = new LocalCache('plugboard', 'sessionStorage');

function apply(command: PageCacheCommand): Promise<unknown> {
  if (command[0] === 'set') return cache.set(command[1], command[2], command[3]);
  return Promise.all(
    [cache, tabCache].map((each) => (command[0] === 'delete' ? each.delete(command[1]) : each.clear())),
  );
}

// Back and Forward can show the browser's stored copy of a page. Repeating its writes would undo newer ones.
const [visit] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
const isStoredCopy = visit?.type === 'back_forward' && visit.transferSize === 0;

for (const script of isStoredCopy ? [] : document.querySelectorAll('script[data-page-cache]')) {
  for (const command of JSON.parse(script.textContent) as PageCacheCommand[]) {
    await apply(command).catch(() => {}); // storage is full or disabled, and the page works without it
  }
}

// Shows what the browser now holds, wherever the page asks for it.
for (const output of document.querySelectorAll<HTMLElement>('[data-local-key]')) {
  output.textContent = await cache.get(output.dataset.localKey ?? '').then(
    (value) => JSON.stringify(value) ?? 'undefined',
    () => 'localStorage is disabled',
  );
}
