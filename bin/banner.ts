import type { App } from '../src/app/app.js';
import { Cacheable } from '../src/contracts/cacheable.js';
import { DatabaseAdapter } from '../src/contracts/database-adapter.js';
import { ProjectInfo } from '../src/contracts/project-info.js';
import { Renderable } from '../src/contracts/renderable.js';

/** What the server prints when it has started, at every log level. */
export async function bannerOf({ container, settings }: App, url: string): Promise<string> {
  const bindings: Record<string, string> = {};
  for (const [name, token] of Object.entries({ Cacheable, DatabaseAdapter, Renderable })) {
    const services = await container.getAllAsync<object>(token);
    bindings[name] = services.map((service) => service.constructor.name).join(', ');
  }
  const msg = `${container.get(ProjectInfo).name} is serving ${url}`;
  if (settings.production) return JSON.stringify({ level: 30, time: Date.now(), url, bindings, msg });

  const lines = Object.entries(bindings).map(([token, bound]) => `  ${token.padEnd(15)} → ${bound || 'nothing'}`);
  return [msg, ...lines, ...(settings.inspector ? [`See the wiring at ${url}/wiring`] : [])].join('\n');
}
