import type { App } from '../src/app/app.js';
import { createApp } from '../src/app/create-app.js';
import { withDeadline } from '../src/contracts/deadline.js';
import { Cacheable } from '../src/contracts/cacheable.js';
import { DatabaseAdapter } from '../src/contracts/database-adapter.js';
import { Renderable } from '../src/contracts/renderable.js';

const SHUTDOWN_MS = 9500;

export async function serve(): Promise<number> {
  const app = await createApp();
  try {
    const url = await app.listen();
    // The handlers stay: under npm one Ctrl-C arrives twice, and the second must not cut the shutdown short.
    const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
    announce(app, url);
    await stopped;
    return 0;
  } finally {
    await withDeadline(SHUTDOWN_MS, app.close()).catch((error: Error) => {
      console.error(`plugboard: The shutdown was not clean: ${error.message}`);
      process.exit(1);
    });
  }
}

/** Printed at every log level. */
function announce({ container, settings }: App, url: string): void {
  const classes = (services: object[]): string => services.map((service) => service.constructor.name).join(', ');
  const bindings = {
    Cacheable: classes(container.getAll(Cacheable)),
    DatabaseAdapter: classes(container.getAll(DatabaseAdapter)),
    Renderable: classes(container.getAll(Renderable)),
  };
  const msg = `Plugboard is serving ${url}`;
  if (settings.production) return console.log(JSON.stringify({ level: 30, time: Date.now(), url, bindings, msg }));

  const lines = Object.entries(bindings).map(([token, bound]) => `  ${token.padEnd(15)} → ${bound || 'nothing'}`);
  console.log([msg, ...lines, ...(settings.inspector ? [`See the wiring at ${url}/wiring`] : [])].join('\n'));
}
