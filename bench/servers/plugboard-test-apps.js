import { susan, timeTestApps } from './time-test-apps.js';

// These are `plugboard` and `plugboard/testing`, from the build that the argument names.
const { DatabaseAdapter } = await import(`${process.argv[2]}/src/index.js`);
const { createTestApp, stub } = await import(`${process.argv[2]}/src/testing/index.js`);

await timeTestApps(() => {
  const database = stub(DatabaseAdapter, { select: async () => [susan] });
  return createTestApp({ rebind: (container) => container.rebind(DatabaseAdapter).toConstantValue(database) });
});
