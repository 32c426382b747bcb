// Overrides in random containers. What must be true is read from the built objects, and never from the kit's own graph.
import fc from 'fast-check';
import * as newest from 'inversify';
import * as version710 from 'inversify-7.10';
import * as version711 from 'inversify-7.11';
import * as version82 from 'inversify-8.2';
import { expect, test } from 'vitest';
import { dispose, override } from '../../src/index.js';

const someOf = (...values) => fc.constantFrom(...values);

/** Service number `n` may need only services with lower numbers, so there is no cycle. */
const services = fc.array(
  fc.record({
    kind: someOf('constructor', 'setter', 'resolved', 'dynamic', 'factory', 'constant', 'alias'),
    bindings: someOf('one', 'one', 'named', 'several', 'conditional'),
    scope: someOf('inSingletonScope', 'inSingletonScope', 'inTransientScope', 'inRequestScope'),
    isAsync: fc.boolean(),
    isInParent: fc.boolean(),
    isBuiltFirst: fc.boolean(),
    needs: fc.array(fc.nat(), { maxLength: 3 }),
  }),
  { minLength: 2, maxLength: 8, size: 'max' },
);

/** A step starts an override, or ends any of those in effect. */
const steps = fc.array(fc.record({ starts: someOf(true, true, false), which: fc.nat(), fetchesAll: fc.boolean() }), {
  minLength: 1,
  maxLength: 6,
});

function containerOf({ Container, decorate, inject, multiInject, named, postConstruct }, specs) {
  const parent = new Container();
  const container = new Container({ parent });
  const made = [];
  const requests = [];
  const service = (token, held, object = {}) => {
    made.push(object);
    return Object.assign(object, { token, held, closes: 0, [Symbol.dispose]: () => object.closes++ });
  };
  const fetch = (from, { token, name, all }) => from[all ? 'getAllAsync' : 'getAsync'](token, { name });
  const decoratorsFor = ({ token, name, all }) => [(all ? multiInject : inject)(token), ...(name ? [named(name)] : [])];

  specs.forEach(({ kind, bindings, scope, isAsync, isInParent, needs: numbers }, index) => {
    const token = `S${index}`;
    const needs = index === 0 ? [] : numbers.map((number) => requests[number % index]);
    const start = () => (isInParent ? parent : container).bind(token);
    if (kind === 'alias' && needs[0] && !needs[0].isConditional) {
      start().toService(needs[0].token);
      return void requests.push({ ...needs[0], token });
    }

    function bind() {
      if (kind === 'constant' || kind === 'alias') return start().toConstantValue({ token, held: [], closes: 0 });
      const fetchAndMake = async (context) =>
        service(token, await Promise.all(needs.map((need) => fetch(context, need))));
      if (kind === 'dynamic') return start().toDynamicValue(fetchAndMake)[scope]();
      if (kind === 'factory') return start().toFactory(fetchAndMake);
      if (kind === 'resolved') {
        const options = needs.map(({ token, name, all }) => ({ serviceIdentifier: token, name, isMultiple: all }));
        const make = (...held) => (isAsync ? Promise.resolve(service(token, held)) : service(token, held));
        return start().toResolvedValue(make, options)[scope]();
      }
      class Service {
        constructor(...held) {
          service(token, held, this);
        }
        async open() {}
      }
      needs.forEach((need, slot) => {
        if (kind === 'constructor') return decorate(decoratorsFor(need), Service, slot);
        Object.defineProperty(Service.prototype, `slot${slot}`, {
          get() {
            return this.held[slot];
          },
          set(value) {
            this.held[slot] = value;
          },
        });
        for (const decorator of decoratorsFor(need)) decorator(Service.prototype, `slot${slot}`);
      });
      if (isAsync) decorate(postConstruct(), Service, 'open');
      return start().to(Service)[scope]();
    }

    const [first, second] = [bind(), bindings !== 'one' && bind()];
    if (bindings === 'named') {
      first.whenNamed('a');
      second.whenNamed('b');
    } else if (bindings === 'conditional') {
      first.whenParentIs(`S${index + 1}`);
      second.whenNoParentIs(`S${index + 1}`);
    }
    const name = bindings === 'named' ? 'a' : undefined;
    requests.push({ token, name, all: bindings === 'several', isConditional: bindings === 'conditional' });
  });
  return { parent, container, made, requests, fetch: (request) => fetch(container, request) };
}

/** These services and all that they hold, however deep. */
function reachable(values) {
  const found = new Set(values.flat());
  for (const { held } of found) for (const service of held.flat()) found.add(service);
  return [...found];
}

test.for([
  ['7.10', version710],
  ['7.11', version711],
  ['8.2', version82],
  ['8, as installed', newest],
])('on Inversify %s, nothing holds an overridden service, and then every original is back', async ([, inversify]) => {
  const property = fc.asyncProperty(services, steps, async (specs, steps) => {
    const { parent, container, made, requests, fetch } = containerOf(inversify, specs);
    async function fetchEach(some) {
      const values = [];
      for (const request of some) values.push(await fetch(request));
      return values;
    }
    const first = requests.filter((_, index) => specs[index].isBuiltFirst);
    const [before, again] = [reachable(await fetchEach(first)), reachable(await fetchEach(first))];
    const originals = before.filter((service) => again.includes(service));
    const active = [];
    const mocks = [];
    const lasting = new Set();

    for (const { starts, which, fetchesAll } of steps) {
      if (starts || active.length === 0) {
        const { token, name } = requests[which % requests.length];
        // With a name, an alias stands for its target.
        const replaces = name ? (await fetch({ token, name })).token : token;
        const mock = { token: replaces, held: [], closes: 0, [Symbol.dispose]: () => mock.closes++ };
        mocks.push(mock);
        active.push({ mock, token, name, swap: await override(container, token, mock, { name }) });
      } else {
        await active.splice(which % active.length, 1)[0].swap.restore();
      }

      const some = fetchesAll ? requests : first;
      const [seen, seenAgain] = [reachable(await fetchEach(some)), reachable(await fetchEach(some))];
      for (const service of seen) {
        const newest = active.findLast(({ mock }) => mock.token === service.token);
        expect(mocks.includes(service) ? service : 'real').toBe(newest?.mock ?? 'real');
        expect(service.closes).toBe(0);
        if (seenAgain.includes(service)) lasting.add(service);
      }
      for (const { token, name } of active) expect(mocks).toContain(await fetch({ token, name }));
    }
    for (const { swap } of active) await swap.restore();

    const after = reachable(await fetchEach(first));
    for (const original of originals) expect([after.includes(original), original.closes]).toEqual([true, 0]);
    for (const service of reachable(await fetchEach(requests))) {
      expect([mocks.includes(service), service.closes]).toEqual([false, 0]);
    }

    await dispose(container);
    await dispose(parent);
    for (const mock of mocks) expect(mock.closes).toBe(0);
    // A transient service is never closed, even if a singleton holds it.
    const isSingleton = ({ token }) => specs[token.slice(1)].scope === 'inSingletonScope';
    for (const service of made.filter((one) => lasting.has(one) && isSingleton(one))) expect(service.closes).toBe(1);
  });
  await fc.assert(property, { seed: 27, numRuns: 80 });
});
