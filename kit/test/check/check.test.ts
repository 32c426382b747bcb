import {
  Container,
  decorate,
  inject,
  LazyServiceIdentifier,
  multiInject,
  named,
  optional,
  type ServiceIdentifier,
} from 'inversify';
import { expect, test, vi } from 'vitest';
import { audit, check } from '../../src/wiring.js';
import { classOf, ladder, service } from '../services.js';

const summary = (container: Container, ...roots: string[]) =>
  check(container, roots).map(({ kind, path }) => `${kind}: ${path.join(' ')}`);

test('a sound container gets no report, and nothing is built', () => {
  const container = new Container();
  const build = vi.fn();
  container
    .bind('Shop')
    .toResolvedValue(build, [
      'Till',
      { serviceIdentifier: 'Van', optional: true } as never,
      { serviceIdentifier: 'Offer', isMultiple: true },
    ]);
  container.bind('Till').toDynamicValue(build).inSingletonScope();

  expect(check(container, ['Shop'])).toEqual([]);
  expect(build).not.toHaveBeenCalled();
});

test('one run reports the faults of all roots, each with its path and cure', () => {
  const container = new Container();
  service(container, 'Shop', 'Till', 'Oven');
  service(container, 'Till', 'Printer');
  container.bind('Oven').to(classOf('GasOven'));
  container.bind('Oven').toConstantValue('secret');
  service(container, 'Farm', 'Hen');
  service(container, 'Hen', 'Egg');
  service(container, 'Egg', 'Hen');
  service(container, 'ReportJob', 'AuditTrail').inSingletonScope();
  service(container, 'AuditTrail').inRequestScope();

  const fault = (kind, path, cure) => ({
    kind,
    path,
    message: expect.stringMatching(new RegExp(`${path.join('.* → ')}.*\\n.*${cure}`)),
  });
  expect(check(container, ['Shop', 'Farm', 'ReportJob'])).toEqual([
    fault('ambiguous', ['Shop', 'Oven'], 'GasOven, a constant.*rebind.*whenNamed.*@multiInject'),
    fault('missing', ['Shop', 'Till', 'Printer'], 'Bind it.*optional'),
    fault('cycle', ['Farm', 'Hen', 'Egg', 'Hen'], 'Remove a dependency'),
    fault('captive', ['ReportJob', 'AuditTrail'], 'Bind ReportJob in request or transient scope'),
  ]);
});

test('a root is held to the rules of get', () => {
  const container = new Container();
  service(container, 'Twin');
  service(container, 'Twin');
  expect(summary(container, 'Ghost', 'Twin', 'Ghost')).toEqual(['missing: Ghost', 'ambiguous: Twin']);
});

test('a token that several services miss is one fault, which names them all', () => {
  const container = new Container();
  service(container, 'Shop', 'Log');
  service(container, 'Farm', 'Log');
  expect(check(container, ['Shop', 'Farm'])).toMatchObject([
    { path: ['Shop', 'Log'], message: expect.stringContaining('Also needed by Farm.') },
  ]);
});

test('two missing tokens that share a name are two faults', () => {
  expect(check(new Container(), [Symbol('Log'), Symbol('Log')])).toHaveLength(2);
});

test('a request that no constraint accepts is told apart from an unbound token', () => {
  const container = new Container();
  container.bind('Shop').toResolvedValue(vi.fn(), [{ serviceIdentifier: 'Flour', name: 'rye' }]);
  service(container, 'Flour').whenNamed('wheat');
  expect(check(container, ['Shop'])[0]?.message).toMatch(/Flour \(named rye\)\n {2}Flour is bound, but/);
});

test('two loops through one service are two faults', () => {
  const container = new Container();
  service(container, 'Hub', 'Left', 'Right');
  service(container, 'Left', 'Hub');
  service(container, 'Right', 'Hub');
  expect(summary(container, 'Hub', 'Left')).toEqual(['cycle: Hub Left Hub', 'cycle: Hub Right Hub']);
});

test('one wrong edge is one fault, however many loops it closes', () => {
  const container = new Container();
  ladder(container, 60, 3, ['S0']);
  expect(check(container, ['S30']).map(({ kind }) => kind)).toEqual(['cycle']);
});

test('a captive is found through transients and aliases, and blamed on the nearest singleton', () => {
  const container = new Container();
  service(container, 'App', 'Job').inSingletonScope();
  service(container, 'Job', 'Step', 'Audit').inSingletonScope();
  service(container, 'Step', 'Audit');
  container.bind('Audit').toService('Trail');
  service(container, 'Trail', 'Visitor').inRequestScope();
  service(container, 'Visitor').inRequestScope();
  expect(summary(container, 'App')).toEqual(['captive: App Job Audit Trail']);
});

test('a decorator that wraps its own token is no cycle', () => {
  const container = new Container();
  container.bind('Store').to(classOf('Logged', 'Store')).whenNoParentIs('Store');
  container.bind('Store').to(classOf('Plain')).whenParentIs('Store');
  expect(summary(container, 'Store')).toEqual([]);
});

test('a fault that only one ancestor brings about is found beneath heavy sharing', () => {
  const container = new Container();
  service(container, 'Shop', 'S0');
  service(container, 'Farm', 'S0');
  ladder(container, 200, 3, ['Log']);
  service(container, 'Log').whenAnyAncestorIs('Shop');

  expect(check(container, ['Shop'])).toEqual([]);
  expect(check(container, ['Shop', 'Farm']).map(({ path }) => [path[0], path.at(-1)])).toEqual([['Farm', 'Log']]);
});

test('an autobound class that lacks its decorators is a fault, not a crash', () => {
  class Bare {
    constructor(readonly flour: object) {}
  }
  expect(check(new Container({ autobind: true }), [classOf('Shop', Bare)])).toMatchObject([
    { kind: 'missing', path: ['Shop', 'Bare'], message: expect.stringContaining('@inject') },
  ]);
});

test('a lazy token or a constraint that throws is a fault, not a crash', () => {
  const fail = (): never => {
    throw new Error('not yet');
  };
  const container = new Container();
  container.bind('Shop').toResolvedValue(vi.fn(), [new LazyServiceIdentifier(fail), 'Till']);
  service(container, 'Till').when(fail);

  const fault = { kind: 'missing', message: expect.stringContaining('not yet') };
  expect(check(container, ['Shop'])).toMatchObject([fault, fault]);
});

test('a constraint is consulted once for each edge, not for each path', () => {
  const container = new Container();
  const constraint = vi.fn(() => true);
  ladder(container, 1000, 5, ['Leaf']);
  service(container, 'Leaf').when(constraint);

  expect(check(container, ['S0'])).toEqual([]);
  expect(constraint).toHaveBeenCalledOnce();
});

test('faults at the end of a chain of 10,000 services are reported with their whole path', () => {
  const container = new Container();
  service(container, 'Top', 'S0').inSingletonScope();
  ladder(container, 10_000, 1, ['Ghost', 'S0', 'Visitor']);
  service(container, 'Visitor').inRequestScope();
  expect(check(container, ['Top']).map(({ kind, path }) => `${kind} ${path.length}`)).toEqual([
    'missing 10002',
    'cycle 10002',
    'captive 10002',
  ]);
});

test('a root may be fetched by name, by tag, optionally or with getAll', () => {
  const parent = new Container();
  const container = new Container({ parent });
  service(container, 'Plugin');
  service(container, 'Plugin');
  service(container, 'Db').whenNamed('main');
  service(container, 'Db').whenTagged('role', 'replica');
  const roots = [
    { token: 'Plugin', all: true },
    { token: 'Db', name: 'main' },
    { token: 'Db', tag: { key: 'role', value: 'replica' } },
    { token: 'Van', optional: true },
  ];
  expect(audit(container, roots)).toEqual({ faults: [], checked: 4, unreached: [], opaque: [] });
  expect(check(container)).toEqual([]);
  expect(check(container, [{ token: 'Db', name: 'other' }])[0]?.message).toMatch(
    /^Missing binding: Db \(named other\)/,
  );

  service(parent, 'Plugin', 'Ghost');
  expect(check(container, roots)).toEqual([]);
  expect(check(container, [{ token: 'Plugin', all: true, chained: true }])).toMatchObject([
    { path: ['Plugin', 'Ghost'] },
  ]);
});

test('a fault that no root reaches is a warning of audit, and a plain fault when there are no roots', () => {
  const container = new Container();
  container.bind('Shop').toDynamicValue(vi.fn());
  service(container, 'Till', 'Printer');
  service(container, 'Job', 'Till');
  const fault = { kind: 'missing', path: ['Job', 'Till', 'Printer'], message: expect.any(String) };

  expect(check(container, ['Shop'])).toEqual([]);
  expect(check(container, [])).toEqual([]);
  expect(check(container)).toStrictEqual([fault]);
  expect(audit(container, ['Shop'])).toStrictEqual({
    faults: [{ ...fault, warning: true }],
    checked: 3,
    unreached: ['Job', 'Till'],
    opaque: ['Shop'],
  });
});

test('with no roots, a constraint on the name or the ancestors of a request raises no false alarm', () => {
  const container = new Container();
  service(container, 'Step', 'Log');
  service(container, 'Log').whenAnyAncestorIs('Shop');
  service(container, 'Shop', 'Step');
  service(container, 'Repository', 'Db');
  service(container, 'Db').whenParentNamed('main');
  service(container, 'Db').whenParentTagged('role', 'replica');
  container.bind('Store').toService('Repository');
  expect(check(container)).toEqual([]);

  service(container, 'Farm', 'Step');
  expect(check(container)).toMatchObject([{ path: ['Farm', 'Step', 'Log'] }]);
});

test("with no roots, a parent's bindings are checked as the child would build them, unless it hides them", () => {
  const parent = new Container();
  const child = new Container({ parent });
  service(parent, 'Page', 'Visitor');
  service(child, 'Visitor');
  service(parent, 'Db', 'Password');
  service(child, 'Db');
  service(parent, 'Job', 'Ghost');
  expect(check(child)).toMatchObject([{ path: ['Job', 'Ghost'] }]);
});

test('an alias to nothing, which a multi-injection would drop, is a warning', () => {
  const container = new Container();
  container.bind('Page').toResolvedValue((parts) => parts, [{ serviceIdentifier: 'Part', isMultiple: true }]);
  service(container, 'Part');
  container.bind('Part').toService('Banner');
  const dropped = {
    path: ['Page', 'Part', 'Banner'],
    message: expect.stringContaining('remove the alias'),
    warning: true,
  };

  expect(container.get('Page')).toHaveLength(1);
  expect(check(container, ['Page'])).toMatchObject([dropped]);
  expect(check(container, ['Page', 'Banner']).map(({ warning }) => warning)).toEqual([undefined, true]);

  service(container, 'Banner').whenNamed('sale');
  expect(check(container, ['Page'])).toEqual([]);
});

test('a class that injects its own token is told how to decorate, and that cure works', () => {
  const Logged = classOf('Logged', 'Store');
  const container = new Container();
  const wrapper = container.bind('Store').to(Logged);
  expect(check(container)[0]?.message).toMatch(/whenNamed\('inner'\).*@named\('inner'\).*Logged.*whenDefault/);

  service(container, 'Store').whenNamed('inner');
  decorate(named('inner'), Logged, 0);
  wrapper.whenDefault();
  expect(check(container)).toEqual([]);
  expect(container.get('Store')).toBeInstanceOf(Logged);
});

test("a captive's cure names the singletons that would hold it next", () => {
  const container = new Container();
  service(container, 'App', 'Step').inSingletonScope();
  service(container, 'Step', 'Job');
  service(container, 'Timer', 'Job').inSingletonScope();
  service(container, 'Job', 'Visitor').inSingletonScope();
  service(container, 'Visitor').inRequestScope();
  expect(check(container)[0]?.message).toMatch(/Bind Job .*: Timer, App\.$/);
});

test.for([
  ['inSingletonScope', 'Guard (singleton) → Visitor (request)', 'Guard', undefined],
  ['inTransientScope', 'Guard (transient) → Visitor (request)', 'Server', true],
  ['inRequestScope', 'Server (outlives requests) → Guard (request)', 'Server', true],
])('a class that outlives requests gives its own cure for a guard bound %s', ([scope, steps, holder, warning]) => {
  const container = new Container();
  container.bind('Server').to(Object.assign(classOf('Server', 'Guard'), { outlivesRequests: 'Read it from ctx.' }));
  service(container, 'Guard', 'Visitor')[scope]();
  service(container, 'Visitor').inRequestScope();

  const [fault, ...others] = check(container, ['Server']);

  expect(fault.message).toContain(`${steps}\n  ${holder} would keep`);
  expect(fault.message).toMatch(/for ever\. Read it from ctx\.$/);
  expect([fault.kind, fault.warning, others]).toEqual(['captive', warning, []]);
});

const messagesOf = (container: Container, roots?) => check(container, roots).map(({ message }) => message);

test.for<[ServiceIdentifier, ServiceIdentifier]>([
  [Symbol('Mailer'), Symbol('Mailer')],
  ['Mailer', classOf('Mailer')],
])('a token is told of a bound one of the same name: %#', ([asked, bound]) => {
  const container = new Container();
  service(container, 'SignUp', asked);
  container.bind(bound).toConstantValue({});
  expect(messagesOf(container)).toEqual([expect.stringMatching(/Another token.*Export one token/)]);
});

test('a class that is asked for in place of its token is told that token', () => {
  const container = new Container();
  const SmtpMailer = classOf('SmtpMailer');
  service(container, 'SignUp', SmtpMailer);
  container.bind('Mailer').to(SmtpMailer);
  expect(messagesOf(container)).toEqual([expect.stringContaining('That class is bound under the token Mailer.')]);
});

test('an undefined token is reported with its class and place, also where it is optional', () => {
  class SignUp {
    constructor(
      @inject('Log') readonly log,
      @inject(undefined) readonly mailer,
    ) {}
  }
  class Shop {
    @inject(undefined) @optional() van;
  }
  class Page {
    constructor(@multiInject(undefined) readonly parts) {}
  }
  const faultsOf = (type) => {
    const container = new Container();
    service(container, 'Log');
    container.bind('Service').to(type);
    return check(container).map(({ message, warning }) => [message.split('\n')[1], warning]);
  };
  const naming = (place) =>
    expect.stringMatching(new RegExp(`undefined in ${place}.*import each other.*file of its own`));

  expect([SignUp, Shop, Page].flatMap(faultsOf)).toEqual([
    [naming('SignUp.*parameter 2'), undefined],
    [naming('Shop.*property van'), true],
    [naming('Page.*parameter 1'), true],
  ]);
});

test('a property with @named and no @inject is a fault, which Inversify finds only when it builds the class', () => {
  class Shop {
    @named('red') van;
  }
  const container = new Container();
  container.bind(Shop).toSelf();
  expect(() => container.get(Shop)).toThrow('Unexpected undefined service id');
  expect(messagesOf(container)).toEqual([expect.stringContaining('There is no @inject in Shop, at its property van.')]);
});

test('a missing token is told of a binding that was made for an undefined one', () => {
  const container = new Container();
  service(container, 'SignUp', 'Mailer');
  container.bind(undefined).to(classOf('SmtpMailer'));
  expect(messagesOf(container)).toEqual([expect.stringContaining('One binding was made for an undefined token')]);
});

test.for([{ send() {} }, () => ({})])('to() with something that is no class is a fault: %#', (given) => {
  const container = new Container();
  container.bind('Mailer').to(given);
  expect(() => container.get('Mailer')).toThrow('not a constructor');
  expect(messagesOf(container)).toEqual([expect.stringContaining('Mailer is bound with to(), but not to a class.')]);
});

test('of many classes that share a token, the path names the faulty one, and the name of its binding', () => {
  const container = new Container();
  for (let count = 0; count < 60; count++)
    container
      .bind('Tool')
      .to(classOf(`Tool${count}`))
      .whenNamed(`tool${count}`);
  container.bind('Tool').to(classOf('NodeInstaller', 'Http')).whenNamed('node');
  container.bind('Tool').to(classOf('JavaInstaller', 'Http')).whenNamed('java');

  expect(check(container)).toStrictEqual([
    {
      kind: 'missing',
      path: ['Tool', 'Http'],
      message: expect.stringMatching(/Tool \(NodeInstaller, named node\) → Http\n.*JavaInstaller/),
    },
  ]);
});

test('so do the paths of a cycle and of a captive', () => {
  const container = new Container();
  container.bind('Tool').to(classOf('Saw', 'Bench'));
  container.bind('Tool').to(classOf('Drill', 'Visitor')).inSingletonScope();
  container.bind('Bench').toResolvedValue(vi.fn(), [{ serviceIdentifier: 'Tool', isMultiple: true }]);
  service(container, 'Visitor').inRequestScope();

  expect(messagesOf(container, ['Bench']).map((message) => message.split('\n')[0])).toEqual([
    'Circular dependency: Bench → Tool (Saw) → Bench',
    'Captive dependency: Bench → Tool (Drill, singleton) → Visitor (request)',
  ]);
});

test('the class that lacks a dependency is named when it is the only one behind its token', () => {
  const container = new Container();
  container.bind('Mailer').to(classOf('SmtpMailer', 'Transport'));
  expect(messagesOf(container)).toEqual([expect.stringMatching(/Mailer → Transport\n.* asks for it is SmtpMailer\.$/)]);
});

test("a parent's singleton that is given a child's service is a captive warning, and its cure works", () => {
  const parent = new Container();
  const report = service(parent, 'Report', 'Header');
  report.inSingletonScope();
  service(parent, 'Header', 'Tenant');
  service(parent, 'App', 'Report').inSingletonScope();
  const [first, second] = ['a', 'b'].map((tenant) => {
    const child = new Container({ parent });
    child.bind('Tenant').toConstantValue(tenant);
    return child;
  });

  expect(first.get('Report')).toBe(second.get('Report'));
  expect(check(first, ['App'])).toMatchObject([
    {
      kind: 'captive',
      warning: true,
      path: ['App', 'Report', 'Header', 'Tenant'],
      message: expect.stringContaining('Report (singleton of the parent) → Header → Tenant (bound in the child)'),
    },
  ]);
  service(first, 'Report', 'Header').inSingletonScope();
  expect(check(first, ['Report'])).toEqual([]);
});
