import type { PlanServiceInspection } from '@inversifyjs/core';
import fc from 'fast-check';
import { Container, decorate, inject, multiInject, named, optional } from 'inversify';
import { expect, test } from 'vitest';
import { audit, check, dispose, inspect, type Fault, type FaultKind } from '../../src/wiring.js';
import { classOf, service } from '../services.js';

const settings = { seed: 20_240_229, numRuns: 300 };
const SIZE = 7;
const index = fc.nat(SIZE - 1);

// Sound by construction: service i depends only on later ones, and none is request-scoped.
const soundGraph = fc.array(fc.record({ singleton: fc.boolean(), uses: fc.array(index, { maxLength: 4 }) }), {
  minLength: SIZE,
  maxLength: SIZE,
});
const tokens = Array.from({ length: SIZE }, (_, at) => `S${at}`);
const later = (uses: number[], at: number) => uses.filter((use) => use > at).map((use) => `S${use}`);

const plant: Record<FaultKind, (container: Container, token: string) => void> = {
  missing: () => {},
  ambiguous: (container, token) => [1, 2].forEach(() => service(container, token)),
  cycle: (container, token) => {
    service(container, token, `${token} back`);
    service(container, `${token} back`, token);
  },
  captive: (container, token) => {
    service(container, token, `${token} step`).inSingletonScope();
    service(container, `${token} step`, `${token} visitor`);
    service(container, `${token} visitor`).inRequestScope();
  },
};

test('exactly the planted faults are reported, each once and by a real path', () => {
  const kind = fc.constantFrom<FaultKind>('missing', 'ambiguous', 'cycle', 'captive');
  const faults = fc.array(fc.record({ kind, users: fc.array(index, { minLength: 1, maxLength: 3 }) }));
  const property = fc.property(soundGraph, faults, fc.subarray(tokens), (graph, planted, someRoots) => {
    const container = new Container();
    planted.forEach((fault, at) => plant[fault.kind](container, `F${at}`));
    graph.forEach(({ singleton, uses }, at) => {
      const faulty = planted.flatMap(({ users }, fault) => (users.includes(at) ? [`F${fault}`] : []));
      const binding = service(container, `S${at}`, ...later(uses, at), ...faulty);
      if (singleton) binding.inSingletonScope();
    });

    const found = check(container, tokens);

    const named = (some: Fault[]) =>
      some.map(({ kind, path }) => `${kind} ${path.find((token) => token[0] === 'F')}`).sort();
    const audited = audit(container, someRoots).faults;
    for (const all of [found, check(container), audited]) {
      expect(named(all)).toEqual(planted.map((fault, at) => `${fault.kind} F${at}`).sort());
    }
    expect(named(audited.filter(({ warning }) => !warning))).toEqual(named(check(container, someRoots)));
    const { edges, unbound } = inspect(container, tokens);
    const steps = [...edges.map((e) => `${e.from}>${e.to}`), ...unbound.map((e) => `${e.from}>${e.token}`)];
    const walked = found.flatMap(({ path }) => path.slice(1).map((token, at) => `${path[at]}>${token}`));
    expect(steps).toEqual(expect.arrayContaining(walked));
  });
  fc.assert(property, settings);
});

test('every singleton closes once, before all that it reaches', async () => {
  const order = fc.shuffledSubarray([...tokens.keys()], { minLength: SIZE });
  const property = fc.asyncProperty(soundGraph, order, fc.subarray(tokens), async (graph, bindingOrder, roots) => {
    const container = new Container();
    const closed: string[] = [];
    const usesOf = (token: string) => later(graph[tokens.indexOf(token)]!.uses, tokens.indexOf(token));
    const reach = (token: string): string[] => usesOf(token).flatMap((use) => [use, ...reach(use)]);
    for (const at of bindingOrder) {
      const binding = service(container, `S${at}`, ...usesOf(`S${at}`));
      if (graph[at]!.singleton) binding.inSingletonScope().onDeactivation(() => void closed.push(`S${at}`));
    }
    for (const token of tokens) container.get(token);

    await dispose(container, roots);

    expect(closed.toSorted()).toEqual(tokens.filter((_, at) => graph[at]!.singleton));
    expect(closed.filter((token, at) => closed.slice(0, at).some((gone) => reach(token).includes(gone)))).toEqual([]);
  });
  await fc.assert(property, settings);
});

// Anything goes here: any number of bindings for a token, in either container, under any constraint.
const rarely = fc.nat(3).map((roll) => roll === 0);
const wildBinding = fc.record({
  kind: fc.constantFrom('class', 'class', 'resolved', 'alias'),
  inParent: rarely,
  when: fc.option(
    fc.constantFrom(
      'whenNamed',
      'whenDefault',
      'whenParentNamed',
      'whenNoAncestorNamed',
      'whenParentIs',
      'whenNoParentIs',
      'whenAnyAncestorIs',
      'whenNoAncestorIs',
    ),
    { freq: 2 },
  ),
  other: index,
  uses: fc.array(
    fc.record({
      // Mostly forwards, or nearly every graph would be one big cycle.
      step: fc.constantFrom(1, 1, 1, 2, 2, 2, 3, 3, 4, 0, -1),
      isMultiple: fc.boolean(),
      chained: fc.boolean(),
      optional: fc.boolean(),
      name: fc.constantFrom(undefined, undefined, 'blue'),
      setter: rarely,
    }),
    { minLength: 1, maxLength: 3 },
  ),
});
const wildGraph = fc.array(fc.array(wildBinding, { minLength: 1, maxLength: 2 }), { minLength: 3, maxLength: SIZE });
type WildBinding = typeof wildBinding extends fc.Arbitrary<infer T> ? T : never;

function bindWild(container: Container, at: number, { kind, when, other, uses }: WildBinding) {
  const requests = uses.map((use) => ({ ...use, serviceIdentifier: `S${at + use.step}` }));
  const binding = container.bind(`S${at}`);
  if (kind === 'alias') return binding.toService(requests[0]!.serviceIdentifier);

  const type = classOf(`Class${at}`);
  let argument = 0;
  for (const [slot, { serviceIdentifier, isMultiple, chained, name, ...use }] of requests.entries()) {
    const decorators = [isMultiple ? multiInject(serviceIdentifier, { chained }) : inject(serviceIdentifier)];
    if (use.optional) decorators.push(optional());
    if (name) decorators.push(named(name));
    if (use.setter) decorate(decorators, type, `property${slot}`);
    else decorate(decorators, type, argument++);
  }
  const bound = kind === 'class' ? binding.to(type) : binding.toResolvedValue(() => ({}), requests as never);
  if (when) bound[when](when.endsWith('Named') ? 'blue' : `S${other}`);
  return bound;
}

/** The edges of Inversify's plan, between tokens. */
function plannedEdges(plan: PlanServiceInspection, from?: string, edges = new Map<string, string>()) {
  for (const binding of plan.isMultiple ? plan.bindings : plan.binding ? [plan.binding] : []) {
    const token = String(binding.serviceIdentifier);
    if (from) edges.set(`${from} ${binding.id}`, `${from.replace(/^\d+ /, '')} ${token}`);
    const follow = (kind: string, slot: unknown, next: PlanServiceInspection | undefined) =>
      next && plannedEdges(next, `${binding.id} ${token} ${kind} ${String(slot)}`, edges);
    if (binding.type === 'Instance') {
      binding.constructorArguments.forEach((next, slot) => follow('constructor', slot, next));
      binding.properties.forEach((next, slot) => follow('setter', slot, next));
    }
    if (binding.type === 'ResolvedValue') binding.arguments.forEach((next, slot) => follow('factory', slot, next));
    if (binding.type === 'ServiceRedirection') follow('alias', undefined, binding.redirection);
  }
  return edges;
}

test("a fault is reported exactly when Inversify's planner throws, and otherwise the edges are the planner's", () => {
  const outcomes = new Set<string>();
  const property = fc.property(wildGraph, (graph) => {
    const parent = new Container();
    const child = new Container({ parent });
    graph.forEach((specs, at) => specs.forEach((spec) => bindWild(spec.inParent ? parent : child, at, spec)));
    child.bind('Root').toResolvedValue(() => ({}), [{ serviceIdentifier: 'S0', isMultiple: true }] as never);
    const kinds = check(child, ['Root'])
      .filter(({ warning }) => !warning)
      .map(({ kind }) => kind);

    let planned;
    let thrown: FaultKind | undefined;
    try {
      planned = [...plannedEdges(child.inspectCurrentPlan('Root').root).values()];
    } catch (error) {
      const { message } = error as Error;
      thrown = ({ No: 'missing', Ambiguous: 'ambiguous', Circular: 'cycle' } as const)[message.split(' ')[0]!];
      if (!thrown) throw error;
    }
    outcomes.add(thrown ?? 'sound');

    expect(kinds.find((kind) => kind === thrown) ?? kinds[0]).toBe(thrown);
    if (!planned) return;
    // An alias that passes on two different requests has an edge for each, where the plan's are counted once.
    const edges = new Set(inspect(child, ['Root']).edges.map((e) => `${e.from} ${e.kind} ${e.slot} ${e.to}`));
    expect([...edges].map((edge) => edge.replace(/#\d+/g, '')).sort()).toEqual(planned.sort());
  });
  fc.assert(property, { ...settings, numRuns: 600 });
  expect([...outcomes].sort()).toEqual(['ambiguous', 'cycle', 'missing', 'sound']);
});

test('with no roots, nothing is reported where a working program uses every binding', () => {
  const fetch = fc.record({ at: index, all: fc.boolean(), name: fc.constantFrom(undefined, 'blue') });
  const forwards = (use) => ({ ...use, step: Math.max(use.step, 1) });
  let programs = 0;
  const property = fc.property(wildGraph, fc.array(fetch, { minLength: 4, maxLength: 8 }), (graph, fetches) => {
    const container = new Container();
    const bindings = graph.flatMap((specs, at) =>
      specs.map((spec) =>
        bindWild(container, at, { ...spec, kind: 'class', uses: spec.uses.map(forwards) }).getIdentifier(),
      ),
    );

    // Keep the fetches that Inversify can plan, and the bindings that those plans use.
    const used = new Set<number>();
    for (const { at, all, name } of fetches) {
      if (check(container, [{ token: `S${at}`, all, name }]).length > 0) continue;
      const plan = container.inspectCurrentPlan(`S${at}`, { isMultiple: all, name }).root;
      for (const edge of plannedEdges(plan, 'program').keys()) used.add(Number(edge.split(' ').at(-1)));
    }
    for (const binding of bindings) if (!used.has(binding.id)) container.unbind(binding);

    if (used.size > 2) programs++;
    expect(check(container)).toEqual([]);
  });
  fc.assert(property, { ...settings, numRuns: 600 });
  expect(programs).toBeGreaterThan(30);
});
