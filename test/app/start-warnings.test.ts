import { afterEach, expect, test, vi } from 'vitest';
import { Layout, Renderable } from 'plugboard';
import { createDefaultApp } from '../support/default-app.js';

afterEach(() => vi.restoreAllMocks());

async function warningsOf(rebind) {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await using app = await createDefaultApp({ settings: { LOG_LEVEL: 'silent' }, rebind });
  expect((await app.fetch('/livez')).status).toBe(200);
  return warn.mock.calls.flat();
}

class Plain extends Layout {
  wrap = () => 'a page';
}

class Passing extends Layout {
  constructor() {
    super([], []);
  }
}

test.each([
  ['a subclass that is given nothing', (c) => c.rebind(Layout).to(Plain), /Plain.*@injectFromBase\(\)/s],
  ['a binding that no route reaches', (c) => c.bind('Job').toResolvedValue(vi.fn(), ['Mailer']), /Job → Mailer/],
  ['an alias to nothing among several', (c) => c.bind(Renderable).toService('Banner'), /Renderable → Banner/],
])('the start warns of %s at any log level, and goes on', async (_, rebind, fault) => {
  expect(await warningsOf(rebind)).toEqual([expect.stringMatching(fault)]);
});

test.each([
  ['the application as it is', undefined],
  ['a subclass that passes the arguments itself', (c) => c.rebind(Layout).to(Passing)],
])('the start has no warning for %s', async (_, rebind) => {
  expect(await warningsOf(rebind)).toEqual([]);
});
