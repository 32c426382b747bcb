import fc from 'fast-check';
import { Container, decorate, inject, injectFromBase, injectFromHierarchy, optional, unmanaged } from 'inversify';
import { expect, test } from 'vitest';
import { check } from '../../src/wiring.js';

function containerOf(type) {
  const container = new Container();
  container.bind('Model').to(type);
  for (const token of ['Db', 'Log']) container.bind(token).toConstantValue(token);
  return container;
}

const cureFor = (type) => check(containerOf(type), ['Model'])[0]?.message.split('injects. ')[1];

class Model {
  constructor(@inject('Db') readonly db: string) {}
}

test('a plain subclass is a warning that names it, what it lacks and the cure', () => {
  class Audited extends Model {}
  expect(check(containerOf(Audited), ['Model'])).toEqual([
    {
      kind: 'missing',
      path: ['Model', 'Db'],
      message: expect.stringMatching(/Audited .*Db.*Model.*@injectFromBase\(\) to Audited/),
      warning: true,
    },
  ]);
});

test('the cure names each class on the way to the base', () => {
  class Audited extends Model {}
  class Timed extends Audited {}
  expect(cureFor(Timed)).toBe('Add @injectFromBase() to Audited, and @injectFromBase() to Timed.');
});

test('a class with a constructor of its own is told to inherit only the properties', () => {
  class Logged extends Model {
    @inject('Log') log: string;
  }
  class Fixed extends Logged {
    constructor() {
      super('fixed');
    }
  }
  expect(cureFor(Fixed)).toBe('Add @injectFromBase({ extendConstructorArguments: false }) to Fixed.');
});

test('a base class that is only partly decorated is no obstacle', () => {
  class Base {
    @inject('Log') log: string;
    constructor(readonly table: string) {}
  }
  class Orders extends Base {
    @inject('Log') override log: string;
    constructor() {
      super('orders');
    }
  }
  expect(check(containerOf(Orders))).toEqual([]);
});

test.each(['Object.assign(this, { log: 1 })', "this['log'] = 1", "Object.defineProperty(this, 'log', { value: 1 })"])(
  'a subclass that runs %s is trusted with that property',
  (statement) => {
    class Base {
      @inject('Log') log: string;
    }
    const source = `return class extends Base { constructor() { super(); ${statement}; } }`;
    expect(check(containerOf(new Function('Base', source)(Base)))).toEqual([]); // oxlint-disable-line no-implied-eval
  },
);

// Each constructor notes what it cannot do without, so building the class shows whether it went without.
const parameters = {
  required: ['second', 'need(second);', () => inject('Db')],
  optional: ['second', '', () => [inject('Db'), optional()]],
  defaulted: ['second = 1', 'need(second);', () => inject('Db')],
  unmanaged: ['second', '', unmanaged],
};
const properties = {
  none: ['log = 1;'],
  field: ['log;', () => inject('Log')],
  setter: ['#log; set log(log) { this.#log = log; } get log() { return this.#log; }', () => inject('Log')],
  defaulted: ['log = 1;', () => inject('Log')],
  optional: ['log; mayLackLog = true;', () => [inject('Log'), optional()]],
};
const constructors = [
  '',
  '\n// constructor() { super(1) }\n describe() { return super.toString() + "constructor(a)"; }',
  'constructor(...args) { super(...args); }',
  'constructor() { super(...arguments); }',
  'constructor() { super(1, 2); }',
  'constructor() { const args = [1, 2]; super(...args); }',
  'constructor(own = 1) { super(own, own); }',
  'constructor(injected) { super(1, 2); need(injected); }',
];
const baseSpec = fc.record({
  firstIsOptional: fc.boolean(),
  second: fc.constantFrom(...Object.values(parameters)),
  property: fc.constantFrom(...Object.values(properties)),
});
const heirSpec = fc.record({
  body: fc.constantFrom(...constructors),
  member: fc.constantFrom('', '', '', 'log = 2;', 'hasLog() { return this.log === 2; }'),
  inherits: fc.constantFrom(undefined, undefined, injectFromBase, injectFromHierarchy),
});

function lineageOf({ firstIsOptional, second, property }, heirs, need) {
  const define = (source, Base?) => new Function('Base', 'need', `return ${source}`)(Base, need); // oxlint-disable-line no-implied-eval
  let type = define(`class C0 {
    ${property[0]}
    constructor(first, ${second[0]}) { ${firstIsOptional ? '' : 'need(first);'} ${second[1]} }
  }`);
  decorate(firstIsOptional ? [inject('Db'), optional()] : inject('Db'), type, 0);
  decorate(second[2](), type, 1);
  if (property[1]) decorate(property[1](), type, 'log');

  for (const [index, { body, member, inherits, cure }] of heirs.entries()) {
    type = define(`class C${index + 1} extends Base { ${member} ${body} }`, type);
    if (body.includes('injected')) decorate(inject('Db'), type, 0);
    if (inherits) decorate(inherits(), type);
    if (cure) decorate(cure, type);
  }
  return type;
}

function tryOut(base, heirs) {
  const needed = [];
  const container = containerOf(lineageOf(base, heirs, (value) => needed.push(value)));
  const faults = check(container, ['Model']);
  const { log, mayLackLog } = container.get('Model');
  return { faults, wentWithout: needed.includes(undefined) || (log === undefined && !mayLackLog) };
}

test('a subclass is reported exactly when building it leaves something out, and the cure works', () => {
  const outcomes = new Set();
  const property = fc.property(baseSpec, fc.array(heirSpec, { maxLength: 3 }), (base, heirs) => {
    const { faults, wentWithout } = tryOut(base, heirs);
    outcomes.add(wentWithout);
    expect(faults.length).toBe(wentWithout ? 1 : 0);
    if (!wentWithout) return;

    const cured = [...heirs];
    for (const [, options, number] of faults[0].message.matchAll(/@injectFromBase\((.*?)\) to C(\d)/g)) {
      cured[number - 1] = { ...heirs[number - 1], cure: injectFromBase({ extendConstructorArguments: !options }) };
    }
    expect(tryOut(base, cured)).toEqual({ faults: [], wentWithout: false });
  });
  fc.assert(property, { seed: 20_240_229, numRuns: 1000 });
  expect(outcomes.size).toBe(2);
});
