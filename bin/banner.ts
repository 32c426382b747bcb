import type { App } from '../src/app/app.js';
import { cacheClasses } from '../src/app/cache-layers.js';
import { DatabaseAdapter } from '../src/contracts/database-adapter.js';
import { ProjectInfo } from '../src/contracts/project-info.js';
import { Renderable } from '../src/contracts/renderable.js';

/** What the server prints when it has started, at every log level. */
export async function bannerOf({ container, settings }: App, url: string): Promise<string> {
  const classes = (services: object[]): string => services.map((one) => one.constructor?.name ?? 'Object').join(', ');
  const bound = Object.entries({
    Cacheable: (await cacheClasses(container)).join(' around '),
    DatabaseAdapter: classes(await container.getAllAsync(DatabaseAdapter)),
    Renderable: classes(await container.getAllAsync(Renderable)),
  }).filter(([, names]) => names !== '');
  const msg = `${container.get(ProjectInfo).name} is serving ${url}`;
  const details = { url, bindings: Object.fromEntries(bound), database: settings.database.kind };
  if (settings.production) return JSON.stringify({ level: 30, time: Date.now(), ...details, msg });

  return [
    msg,
    ...bound.map(([token, names]) => `  ${token.padEnd(15)} → ${names}`),
    ...(settings.inspector ? [`See the wiring at ${url}/wiring`] : []),
  ].join('\n');
}
