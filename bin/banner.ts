import type { App } from '../src/app/app.js';
import { cacheClasses } from '../src/app/cache-layers.js';
import { DatabaseAdapter } from '../src/contracts/database-adapter.js';
import { ProjectInfo } from '../src/contracts/project-info.js';
import { Renderable } from '../src/contracts/renderable.js';

/** What the server prints when it has started, at every log level. */
export async function bannerOf({ container, settings }: App, url: string): Promise<string> {
  const classes = (services: object[]): string => services.map((one) => one.constructor?.name ?? 'Object').join(', ');
  const bindings = {
    Cacheable: (await cacheClasses(container)).join(' around '),
    DatabaseAdapter: classes(await container.getAllAsync(DatabaseAdapter)),
    Renderable: classes(await container.getAllAsync(Renderable)),
  };
  const msg = `${container.get(ProjectInfo).name} is serving ${url}`;
  if (settings.production) return JSON.stringify({ level: 30, time: Date.now(), url, bindings, msg });

  return [
    msg,
    ...Object.entries(bindings).flatMap(([token, bound]) => (bound ? `  ${token.padEnd(15)} → ${bound}` : [])),
    ...(settings.inspector ? [`See the wiring at ${url}/wiring`] : []),
  ].join('\n');
}
