import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Container } from 'inversify';
import { expect, onTestFinished, test, vi } from 'vitest';
import { check, dispose, inspect } from '../../src/wiring/index.js';

async function anotherInversify(): Promise<typeof import('inversify')> {
  const project = await mkdtemp(join(tmpdir(), 'wiring-'));
  onTestFinished(() => rm(project, { recursive: true }));
  for (const name of ['inversify', '@inversifyjs', 'reflect-metadata']) {
    await cp(new URL(`../../node_modules/${name}`, import.meta.url), join(project, 'node_modules', name), {
      recursive: true,
      filter: (path) => !/\.(map|ts)$/.test(path),
    });
  }
  return import(pathToFileURL(join(project, 'node_modules/inversify/lib/index.js')).href);
}

test('a container made by another copy of Inversify is inspected, checked and closed', async () => {
  const other = await anotherInversify();
  expect(other.Container).not.toBe(Container);
  const stop = vi.fn();
  class Shop {
    constructor(@other.inject(new other.LazyServiceIdentifier(() => 'Visitor')) readonly visitor: object) {}

    @other.preDestroy() stop() {
      stop();
    }
  }
  const container = new other.Container();
  container.bind(Shop).toSelf().inSingletonScope();
  container.bind('Visitor').toResolvedValue(vi.fn()).inRequestScope();
  container.get(Shop);

  expect(inspect(container, [Shop]).edges).toMatchObject([{ from: 'Shop', to: 'Visitor' }]);
  expect(check(container, [Shop])).toMatchObject([{ kind: 'captive' }]);
  await dispose(container, [Shop]);
  expect(stop).toHaveBeenCalledOnce();
});
