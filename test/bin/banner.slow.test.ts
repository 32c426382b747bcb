import { expect, test } from 'vitest';
import { describeDatabases, ormDatabases } from '../support/servers/databases.js';
import { BARE_PLUGBOARD, startPlugboard } from '../support/processes/plugboard-process.js';
import { DEMO_PROJECT, project } from '../support/processes/run-node.js';

/** The banner of the demo with some more lines in its `configure`. */
async function bannerWith(lines, settings = {}) {
  const cwd = project({
    'config.mjs': `
      import { createRequire } from 'node:module';
      import { decorate, postConstruct } from 'inversify';
      import { DatabaseAdapter, MemoryAdapter, Renderable } from 'plugboard';
      import * as demo from ${JSON.stringify(DEMO_PROJECT)};
      const { DataSource } = createRequire(${JSON.stringify(DEMO_PROJECT)})('typeorm');
      export const name = 'Loans', { entities, migrations } = demo, extraRoots = [];
      export function configure(container, backends) {
        demo.configure(container, backends);
        ${lines}
      }`,
  });
  const server = await startPlugboard(settings, { cwd, command: [...BARE_PLUGBOARD, '--project', 'config.mjs'] });
  expect((await server.request('/users')).status).toBe(200);
  return server.output.stdout;
}

test("it has the project's name, and a Renderable that opens asynchronously", async () => {
  const banner = await bannerWith(`
    class Late { async open() {} render() { return ''; } }
    decorate(postConstruct(), Late, 'open');
    container.rebind(Renderable).to(Late);`);
  expect(banner).toMatch(/^Loans is serving .*Renderable +→ Late\n/s);
});

const IN_TWO_PLACES = 'container.rebind(DatabaseAdapter).to(MemoryAdapter); extraRoots.push(DataSource);';

test('it says where the adapter and the DataSource each store their rows', async () => {
  expect(await bannerWith(IN_TWO_PLACES)).toMatch(
    /\nDatabaseAdapter stores its rows in memory\nDataSource stores its rows in the file .*data\/plugboard\.db\n/,
  );
  expect(await bannerWith(IN_TWO_PLACES, { DATABASE_URL: 'sqlite::memory:' })).toContain(
    'DataSource stores its rows in memory\n',
  );
});

describeDatabases(ormDatabases, (createDatabase) => {
  test('it names the database, and not who signs in to it', async () => {
    const DATABASE_URL = await createDatabase();
    const banner = await bannerWith('extraRoots.push(DataSource);', { DATABASE_URL });
    const places = banner.match(/(?<=stores its rows in ).*/g);

    expect(places).toEqual([places[0], places[0]]);
    expect(places[0]).toContain(DATABASE_URL.split('?')[0].split(/[/:]/).at(-1));
    expect(places[0]).not.toContain('@');
  });
});
