import { Container, inject, LazyServiceIdentifier, multiInject, named, optional, tagged, unmanaged } from 'inversify';
import { expect, test, vi } from 'vitest';
import { cutGraph, inspect, type Graph } from '../../src/wiring.js';
import { classOf, service } from '../services.js';

const arrows = (graph: Graph) => graph.edges.map(({ from, to }) => `${from} → ${to}`);

test('each kind of binding shows its token, class and scope, and whether it hides its dependencies', () => {
  const container = new Container();
  const Oven = Symbol('Oven');
  container.bind(Oven).to(classOf('GasOven')).inSingletonScope();
  container.bind('Salt').toConstantValue(1);
  container.bind('Dough').toResolvedValue(vi.fn(), ['Salt']).inRequestScope();
  container.bind('Clock').toDynamicValue(vi.fn());
  container.bind<() => void>('Timer').toFactory(vi.fn());
  container.bind('Heat').toService(Oven);

  const graph = inspect(container, [Oven, 'Salt', 'Dough', 'Clock', 'Timer', 'Heat']);

  const own = (id: string, opaque = false) => ({ id, token: id, opaque, inherited: false });
  expect(graph.services).toStrictEqual([
    { ...own('Oven'), kind: 'class', className: 'GasOven', scope: 'singleton' },
    { ...own('Salt'), kind: 'constant', scope: 'singleton' },
    { ...own('Dough'), kind: 'resolved', scope: 'request' },
    { ...own('Clock', true), kind: 'dynamic', scope: 'transient' },
    { ...own('Timer', true), kind: 'factory', scope: 'singleton' },
    { ...own('Heat'), kind: 'alias', leadsTo: ['GasOven'] },
  ]);
  expect(graph.edges).toStrictEqual([
    { from: 'Dough', to: 'Salt', kind: 'factory', slot: '0', multiple: false, optional: false },
    { from: 'Heat', to: 'Oven', kind: 'alias', multiple: false, optional: false },
  ]);
  expect(JSON.parse(JSON.stringify(graph))).toStrictEqual(graph);
});

test('an edge says how the dependency is injected', () => {
  class Bakery {
    constructor(
      @unmanaged() readonly motto: string,
      @inject(new LazyServiceIdentifier(() => 'Flour')) @named('rye') readonly flour: object,
      @multiInject('Baker') @tagged('shift', 'night') readonly bakers: object[],
      @inject('Van') @optional() readonly van?: object,
    ) {}

    @inject('Radio') set radio(_radio: object) {}
  }
  const container = new Container();
  container.bind(Bakery).toSelf();
  service(container, 'Flour').whenNamed('wheat');
  container.bind('Flour').to(classOf('Rye')).whenNamed('rye');
  service(container, 'Baker');
  service(container, 'Baker');
  service(container, 'Radio');

  const graph = inspect(container, [Bakery]);

  expect(graph.edges).toMatchObject([
    { to: 'Flour', kind: 'constructor', slot: '1', name: 'rye' },
    { to: 'Baker', slot: '2', multiple: true, tags: { shift: 'night' } },
    { to: 'Baker#2', slot: '2', multiple: true },
    { to: 'Radio', kind: 'setter', slot: 'radio' },
  ]);
  expect(graph.services[1]?.className).toBe('Rye');
  expect(graph.unbound).toMatchObject([{ from: 'Bakery', token: 'Van', slot: '3', optional: true }]);
});

test("a binding's name or tag is shown, and nothing of any other constraint", () => {
  const container = new Container();
  const password = 'hunter2';
  service(container, 'Db').whenNamed('main');
  service(container, 'Db').whenNamed(Symbol('spare'));
  service(container, 'Db').whenNamed(0);
  service(container, 'Db').whenTagged('replica', true);
  service(container, 'Db').whenTagged('login', { password });
  service(container, 'Db').whenParentNamed('main');
  service(container, 'Db').when(() => password.length > 0);
  const globals = Reflect.ownKeys(globalThis);

  expect(inspect(container).services.map(({ name, tags }) => name ?? tags)).toEqual([
    'main',
    'spare',
    '0',
    { replica: 'true' },
    { login: '(object)' },
    undefined,
    undefined,
  ]);
  expect(Reflect.ownKeys(globalThis)).toEqual(globals);
});

test('tokens that share a name get distinct ids, the same every time', () => {
  const ids = () => {
    const container = new Container();
    const tokens = [Symbol('Log'), 'Log#2', 'Log', classOf('Log'), 'Log#3'];
    for (const token of tokens) container.bind(token).toConstantValue({});
    return inspect(container, tokens).roots;
  };
  expect(new Set(ids()).size).toBe(5);
  expect(ids()).toEqual(ids());
});

test("a constant's value is never shown", () => {
  const container = new Container();
  container.bind('Password').toConstantValue('hunter2');
  container.get('Password');
  expect(JSON.stringify(inspect(container, ['Password']))).not.toContain('hunter2');
});

test("a parent's services are marked, and join a child's only in chained multi-injection", () => {
  const parent = new Container();
  const child = new Container({ parent });
  service(parent, 'Plugin');
  service(child, 'Plugin');
  child.bind('Near').toResolvedValue(vi.fn(), [{ serviceIdentifier: 'Plugin', isMultiple: true }]);
  child.bind('All').toResolvedValue(vi.fn(), [{ serviceIdentifier: 'Plugin', isMultiple: true, chained: true }]);

  const graph = inspect(child, ['Near', 'All']);

  expect(arrows(graph)).toEqual(['Near → Plugin', 'All → Plugin', 'All → Plugin#2']);
  expect(graph.services.filter(({ inherited }) => inherited)).toMatchObject([{ id: 'Plugin#2' }]);
});

test("an alias passes on its caller's name", () => {
  const container = new Container();
  container.bind('Shop').toResolvedValue(vi.fn(), [{ serviceIdentifier: 'Bread', name: 'rye' }]);
  container.bind('Bread').toService('Loaf');
  container.bind('Loaf').to(classOf('White')).whenDefault();
  container.bind('Loaf').to(classOf('Rye')).whenNamed('rye');
  expect(inspect(container, ['Shop']).services.at(-1)?.className).toBe('Rye');
});

test('autobound classes are shown, and stay unbound', () => {
  const container = new Container({ autobind: true });
  const Yeast = classOf('Yeast');
  const Dough = classOf('Dough', Yeast, Yeast);

  expect(arrows(inspect(container, [Dough]))).toEqual(['Dough → Yeast', 'Dough → Yeast']);
  expect(container.isCurrentBound(Yeast)).toBe(false);
  expect(container.get(Dough)).toBeInstanceOf(Dough);
});

test('a faulty container is described as far as it goes', () => {
  const container = new Container();
  service(container, 'Hen', 'Egg', 'Corn');
  service(container, 'Egg', 'Hen');

  const graph = inspect(container, ['Hen', 'Fox']);

  expect(arrows(graph)).toEqual(['Hen → Egg', 'Egg → Hen']);
  expect(graph.unbound).toMatchObject([{ token: 'Fox' }, { from: 'Hen', token: 'Corn' }]);
});

test('anything but a container is refused in plain words', () => {
  expect(() => inspect({} as Container, [])).toThrow('Expected a Container of Inversify 7.10+ or 8.');
});

test('with no roots every binding is shown, and the roots are those that nothing injects', () => {
  const container = new Container();
  service(container, 'Till');
  service(container, 'Shop', 'Till');
  service(container, 'Job').whenNamed('nightly');
  const graph = inspect(container);
  expect([graph.roots, arrows(graph)]).toEqual([['Shop', 'Job'], ['Shop → Till']]);
});

test.for([
  [{ around: 'Till' }, 'Shop Log Till Printer', 'Van'],
  [{ around: 'LaserPrinter', depth: 2, without: ['Log'] }, 'Shop Till Printer Ink', 'Paper'],
  [{ around: 'Till', depth: 0 }, 'Till', ''],
  [{ without: ['Mall', 'Log', 'Van'] }, 'Shop Till Oven Printer Ink', 'Paper'],
])('a graph is cut by %j', ([options, services, unbound]) => {
  const container = new Container();
  service(container, 'Mall', 'Shop', 'Log');
  service(container, 'Shop', 'Till', 'Oven');
  service(container, 'Till', 'Printer', 'Log', 'Van');
  container.bind('Printer').to(classOf('LaserPrinter', 'Ink', 'Paper'));
  for (const token of ['Oven', 'Log', 'Ink']) service(container, token);
  const whole = inspect(container, ['Mall']);

  const part = cutGraph(whole, options);

  const ids = services.split(' ');
  expect(part.services.map(({ id }) => id)).toEqual(ids);
  expect(part.edges).toEqual(whole.edges.filter(({ from, to }) => ids.includes(from) && ids.includes(to)));
  expect(part.unbound.map(({ token }) => token).join()).toBe(unbound);
  expect(part.roots).toEqual([]);
});

test('a constant is named by its class, unless it is plain data', () => {
  const container = new Container();
  for (const value of [new Map(), {}, [], 'text', Object.create(null)]) container.bind('Value').toConstantValue(value);

  expect(inspect(container).services.map(({ className }) => className)).toEqual(['Map', ...Array(4)]);
});
