import { Cacheable, DatabaseAdapter, Renderable, Settings } from 'plugboard';
import { createTestApp } from 'plugboard/testing';
import { loadBackends } from '../../src/app/backends.js';
import { WiringNotice } from '../../src/render/wiring-notice.js';

/** Binds the cache and the adapter that the settings name, and the usual footer, whatever the config has chosen. */
async function bindDefaults(container) {
  const backends = await loadBackends(container.get(Settings));
  container.rebind(Cacheable).to(backends.cache).inSingletonScope();
  container.rebind(DatabaseAdapter).to(backends.database).inSingletonScope();
  container.rebind(Renderable).to(WiringNotice);
}

/** A test binds what it depends on. So Plugboard's tests start from this, and still pass when you edit the config. */
export const createDefaultApp: typeof createTestApp = ({ settings, rebind } = {}) =>
  createTestApp({ settings, rebind: (container) => bindDefaults(container).then(() => rebind?.(container)) });
