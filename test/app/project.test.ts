import { DataSource, EntitySchema } from 'typeorm';
import { expect, test, vi } from 'vitest';
import { AccessCheck, html, inject, Layout, OrmConfig, ormOptions, PasswordCheck, Route, route } from 'plugboard';
import { createTestApp } from 'plugboard/testing';

class HelloController {
  constructor(@inject(Layout) private readonly layout) {}

  show(ctx) {
    ctx.body = this.layout.wrap({ title: 'Hello', body: html`<h1>Hello</h1>` });
  }
}

function configure(container) {
  container.bind(AccessCheck).to(PasswordCheck).inSingletonScope();
  container.bind(HelloController).toSelf();
  container.bind(Route).toConstantValue(route('GET', '/', HelloController, 'show'));
}

const statusOf = async (app, path) => (await app.fetch(path)).status;

test("a project that only configures has its own routes and Plugboard's, and nothing of the demo", async () => {
  await using app = await createTestApp({ project: { configure } });
  const inspector = ['', '?all', '/graph.json', '/injection', '/lifetimes', '/plugins', '/requests'];

  for (const path of ['/', '/livez', '/readyz', '/assets/style.css', ...inspector.map((page) => `/wiring${page}`)])
    expect([path, await statusOf(app, path)]).toEqual([path, 200]);
  for (const path of ['/users', '/api/users']) expect(await statusOf(app, path)).toBe(404);
  expect(await (await app.fetch('/wiring/graph.json')).text()).not.toContain('User');
  const { info, paths } = await (await app.fetch('/openapi.json')).json();
  expect([info, Object.keys(paths)]).toEqual([{ title: 'Plugboard', version: '0.0.0' }, ['/livez', '/readyz']]);
  await expect(app.swapCache('configured')).rejects.toThrow('nothing is bound to Cacheable');
});

test('nothing is bound for a project in secret, so one with no AccessCheck does not start', async () => {
  await expect(createTestApp({ project: { configure() {} } })).rejects.toThrow(/Guard → AccessCheck/);
});

test("its name is text in the title, the header, a refused request's page and OpenAPI", async () => {
  const project = { name: 'Loans <&>', version: '2.0.0', configure };
  await using app = await createTestApp({ project, settings: { ADMIN_PASSWORD: 'sesame' } });
  const signedIn = { headers: { authorization: 'Bearer sesame' } };

  for (const answer of [await app.fetch('/', signedIn), await app.fetch('/nowhere', signedIn), await app.fetch('/')]) {
    const page = await answer.text();
    expect(page).toMatch(/&middot; Loans &lt;&amp;&gt;<\/title>.*>Loans &lt;&amp;&gt;<\/a>/s);
    expect(page).not.toContain('Plugboard');
  }
  const { info } = await (await app.fetch('/openapi.json', signedIn)).json();
  expect(info).toEqual({ title: 'Loans <&>', version: '2.0.0' });
});

const Loan = new EntitySchema({ name: 'loans', columns: { id: { type: Number, primary: true } } });
class CreateLoans1797811200000 {
  up = (runner) => runner.query('CREATE TABLE loans (id integer PRIMARY KEY)');
}
const withLoans = { configure, entities: [Loan], migrations: [CreateLoans1797811200000], extraRoots: [DataSource] };

test('its database has only the tables that it names', async () => {
  await using app = await createTestApp({ project: withLoans });
  const source = app.container.get(DataSource);
  const tables = await source.query("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'");

  expect(tables.map(({ name }) => name).sort()).toEqual(['loans', 'migrations']);
  expect(await source.getRepository(Loan).count()).toBe(0);
});

test("its ormConfig adds to TypeORM's options", async () => {
  const ormConfig = (settings, tables) => ({ ...ormOptions(settings, tables), maxQueryExecutionTime: 5000 });
  await using app = await createTestApp({ project: { ...withLoans, ormConfig } });

  expect(app.container.get(OrmConfig)).toMatchObject({ entities: [Loan], maxQueryExecutionTime: 5000 });
});

test('an asynchronous configure has ended before rebind begins', async () => {
  const rebind = vi.fn((container) => container.isBound(HelloController));
  const later = (container) => new Promise(setImmediate).then(() => configure(container));
  await using app = await createTestApp({ project: { configure: later }, rebind });

  expect(rebind).toHaveReturnedWith(true);
  expect(await statusOf(app, '/')).toBe(200);
});

test('the first picture at /wiring has its extra roots', async () => {
  class ReminderTimer {}
  const rebind = (container) => container.bind(ReminderTimer).toSelf();
  await using app = await createTestApp({ project: { configure, extraRoots: [ReminderTimer] }, rebind });
  const [picture] = /<svg.*<\/svg>/s.exec(await (await app.fetch('/wiring')).text());

  expect(picture).toContain('ReminderTimer');
  expect(picture).not.toContain('ProbeController');
});
