import { Container } from 'inversify';
import { afterEach, expect, test, vi } from 'vitest';
import { checkCommand } from '../../src/command/check-command.js';
import { classOf, service } from '../services.js';

afterEach(() => vi.restoreAllMocks());

async function verdictOn(container: Container, given = { roots: ['App'], rootsOnly: true }) {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  log.mockClear();
  const code = await checkCommand(async () => ({ container, ...given }));
  return { code, lines: log.mock.calls.flat() };
}

const fetching = (context, app) => Object.assign(app, { mailer: context.get('Mailer') });

test.for<[string, (container: Container) => unknown]>([
  ['a factory', (c) => c.bind('App').toFactory((context) => () => context.get('Mailer'))],
  ['a dynamic value', (c) => c.bind('App').toDynamicValue((context) => context.get('Mailer'))],
  ["a binding's activation handler", (c) => service(c, 'App').onActivation(fetching)],
  ["the container's activation handler", (c) => [service(c, 'App'), c.onActivation('App', fetching)]],
  ['a class that holds the container', (c) => [service(c, 'App', 'Locator'), c.bind('Locator').toConstantValue(c)]],
])('behind %s any fault counts, and with none the wiring is still not called sound', async ([, bindApp]) => {
  const container = new Container();
  bindApp(container);
  service(container, 'Mailer', 'Transport');
  const faulty = await verdictOn(container);
  service(container, 'Transport');
  const mended = await verdictOn(container);

  expect([faulty.code, mended.code]).toEqual([1, 0]);
  expect(faulty.lines[0]).toContain('Mailer → Transport');
  expect(mended.lines[0]).toMatch(/^No fault found/);
  expect(mended.lines[1]).toMatch(/^Could not see what 1 binding \(App\) may fetch: /);
});

test('a class that holds the container and lists what it resolves is seen whole', async () => {
  const container = new Container();
  container
    .bind('App')
    .to(Object.assign(classOf('App', 'Locator'), { resolves: ['Job'] }))
    .onActivation((_context, app) => app);
  container.bind('Locator').toConstantValue(container);
  service(container, 'Job');

  expect(await verdictOn(container)).toEqual({ code: 0, lines: ['The wiring is sound: 3 bindings checked.'] });
});

test('a fault that the roots cannot reach does not decide the exit code, but is counted', async () => {
  const container = new Container();
  service(container, 'App');
  service(container, 'Mailer', 'Transport');
  container.bind('Spare').toDynamicValue(vi.fn());

  expect(await verdictOn(container)).toEqual({
    code: 0,
    lines: [
      expect.stringMatching(/^No fault found.* 1 binding /),
      expect.stringMatching(/\(Mailer, Spare\): not part/),
      expect.stringMatching(/^Faults.*: 1\..*add roots/),
    ],
  });
});

test('with no roots, the wiring is not called sound, because an entry point may be missing', async () => {
  const container = new Container();
  service(container, 'Mailer');
  const { code, lines } = await verdictOn(container, {});

  expect(code).toBe(0);
  expect(lines).toEqual([expect.stringMatching(/^No fault found/), expect.stringMatching(/entry point.*`roots`/)]);
});
