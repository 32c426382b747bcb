import { Container, LazyServiceIdentifier } from 'inversify';
import { expect, test, vi } from 'vitest';
import { audit, check, dispose, formatGraph, inspect } from '../../src/wiring.js';
import { classOf, service } from '../services.js';

function withTimer(resolves: unknown) {
  const container = new Container();
  const Timer = Object.assign(classOf('Timer'), { resolves });
  container.bind('Timer').to(Timer).inSingletonScope();
  return container;
}

const messages = (container: Container) => check(container, ['Timer']).map(({ message }) => message);

test('a job that is not bound is a fault of whatever resolves it', () => {
  expect(check(withTimer(['Job']), ['Timer'])).toStrictEqual([
    {
      kind: 'missing',
      path: ['Timer', 'Job'],
      message: 'Missing binding: Timer → Job\n  Nothing is bound to Job. Bind it.',
    },
  ]);
});

test('each kind of fault is found behind resolves, and nothing is built', () => {
  const container = withTimer(['Job', 'Twin']);
  const build = vi.fn();
  container.bind('Job').toResolvedValue(build, ['Mailer', 'Loop', 'Keeper']);
  service(container, 'Twin');
  service(container, 'Twin');
  service(container, 'Loop', 'Loop');
  service(container, 'Keeper', 'Visitor').inSingletonScope();
  service(container, 'Visitor').inRequestScope();

  const { faults, unreached } = audit(container, ['Timer']);

  expect(faults.map(({ kind }) => kind)).toEqual(['ambiguous', 'missing', 'cycle', 'captive']);
  expect(faults[1].path).toEqual(['Timer', 'Job', 'Mailer']);
  expect(faults.filter(({ warning }) => warning)).toEqual([]);
  expect(unreached).toEqual([]);
  expect(build).not.toHaveBeenCalled();
});

test('a singleton may resolve a request-scoped job, and the job may inject that singleton', () => {
  const container = withTimer(['Job']);
  service(container, 'Job', 'Timer').inRequestScope();
  expect(messages(container)).toEqual([]);
});

test('the job is asked for with no parent, as `get` asks', () => {
  const container = withTimer(['Job']);
  service(container, 'Job').whenParentIs('Timer');
  expect(messages(container)).toEqual([expect.stringContaining("no binding's constraint accepts")]);
});

test.for([
  ['a root with options', [{ token: 'Job', name: 'nightly' }], 'Timer → Job (named nightly)'],
  ['a lazy token', [new LazyServiceIdentifier(() => 'Job')], 'Timer → Job\n'],
  ['a token without the brackets', classOf('Job'), 'Timer → Job\n'],
  ['a class whose import is not ready', [undefined], 'import each other'],
  ['a lazy token that throws', [new LazyServiceIdentifier(() => JSON.parse('{'))], 'threw an error'],
])('resolves may hold %s', ([, resolves, message]) => {
  expect(messages(withTimer(resolves))).toEqual([expect.stringContaining(message)]);
});

test('a static method that happens to have the name is left alone', () => {
  expect(messages(withTimer(() => true))).toEqual([]);
});

test('a subclass resolves what its base class does', () => {
  const container = new Container();
  container.bind('Timer').to(class extends Object.assign(classOf('Timer'), { resolves: ['Job'] }) {});
  expect(check(container)).toMatchObject([{ path: ['Timer', 'Job'] }]);
});

test('the graph follows it, with an arrow of its own', async () => {
  const container = withTimer(['Job']);
  service(container, 'Job');
  const graph = inspect(container, ['Timer']);

  expect(graph.edges).toStrictEqual([{ from: 'Timer', to: 'Job', kind: 'resolves', multiple: false, optional: false }]);
  expect(inspect(container).roots).toEqual(['Timer']);
  expect(await formatGraph(graph, 'text')).toContain('  resolves → Job');
  for (const format of ['mermaid', 'dot', 'svg']) expect(await formatGraph(graph, format)).toContain('resolves later');
});

test('a timer closes before what its job needs, and after what needs the timer', async () => {
  const container = new Container();
  const closed = [];
  const Timer = Object.assign(classOf('Timer'), { resolves: ['Job'] });
  const singletons = {
    Timer: container.bind('Timer').to(Timer),
    Monitor: service(container, 'Monitor', 'Timer'),
    Database: service(container, 'Database'),
  };
  for (const [name, binding] of Object.entries(singletons))
    binding.inSingletonScope().onDeactivation(() => void closed.push(name));
  service(container, 'Job', 'Monitor', 'Database');
  container.get('Job');

  await dispose(container);
  expect(closed).toEqual(['Monitor', 'Timer', 'Database']);
});
