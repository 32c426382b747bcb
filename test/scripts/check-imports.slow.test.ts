import { expect, test } from 'vitest';
import { follow } from '../support/doc-blocks.js';
import { copyProject } from '../support/processes/project-copy.js';

function projectWith(files) {
  const project = copyProject();
  for (const [name, code] of Object.entries(files)) follow(project, { name, code });
  return project;
}

test('each import against the direction of the layers is reported, however it is written', () => {
  const wrong = {
    'src/app/a.ts': "import '../../container/container.config.js';",
    'src/app/b.ts': "await import('../users/user-model.js');",
    'src/http/c.ts': "export type { User } from '../../entities/user.js';",
    'src/database/d.ts': "export * from '../../ormconfig.js';",
    'src/render/e.ts': "import type { Route } from '../http/route.js';",
    'src/render/f.ts': "import '../render/../index.js';",
    'src/forms/elements/g.ts': "import '../../cache/cache-handler.js';",
    'src/inspector/h.ts': "import '../shop/sound.js';",
    'src/shop/i.ts': "import '../database/database.js';",
    'src/shop/j.ts': "import '../cache/memory-cache.js';",
    'src/shop/k.ts': "import 'plugboard';",
    'entities/l.ts': "import '../src/http/route.js';",
    'container/m.ts': "import '../src/create-app.js';",
    'kit/src/n.ts': "import '../../src/contracts/logger.js';",
    'kit/src/graph/o.ts': "import '../check/check.js';",
    'kit/src/check/p.ts': "import '../wiring.js';",
    'src/app/q.ts': "import '../../kit/src/graph/walk.js';",
    'src/app/t.ts': "import '../../kit/src/for-tests.js';",
    'src/shop/r.ts': "import '../http/koa/proxies.js';",
    'container/s.ts': "import '../src/database/typeorm/connection.js';",
  };
  const sound = {
    'src/shop/sound.ts': "import '../billing/model.js';\nimport '../cache/cache-handler.js';\nimport 'typeorm';",
    'src/billing/model.ts': "import '../../entities/index.js';\n// import '../app/app.js';",
  };
  const { status, output } = projectWith({ ...wrong, ...sound }).checkImports();

  expect(output.match(/^\S+(?=: )/gm).sort()).toEqual(Object.keys(wrong).sort());
  expect(status).toBe(1);
});

test('features may import each other, but not in a circle', () => {
  const project = projectWith({
    'src/shop/a.ts': "import '../billing/b.js';",
    'src/billing/b.ts': "import '../mail/c.js';",
    'src/mail/c.ts': "import type { Cart } from '../shop/cart.js';",
  });
  expect(project.checkImports()).toEqual({
    status: 1,
    output: expect.stringContaining('src/shop → src/billing → src/mail → src/shop'),
  });
});

test("the linter reports Inversify's unchecked inject, and a container outside the start-up code", () => {
  const wrong = {
    'src/shop/a.ts': "export { inject } from 'inversify';",
    'src/http/b.ts': "export { multiInject } from 'inversify';",
    'src/inspector/c.ts': "export type { Container } from 'inversify';",
  };
  const reported = projectWith(wrong)
    .lint('src')
    .output.match(/^[^:\n]+(?=:.*no-restricted-imports)/gm);
  expect(reported.sort()).toEqual(Object.keys(wrong).sort());
});

test('the linter reports every way in which the kit could import the application, or a package that is no peer', () => {
  const wrong = {
    'kit/src/a.ts': "import '../../src/index.js';",
    'kit/src/b.ts': "import '../../ormconfig.js';",
    'kit/src/c.ts': "export type { Logger } from '../../src/contracts/logger.js';",
    'kit/src/d.ts': "await import('../../container/container.config.js');",
    'kit/src/e.ts': "import 'plugboard';",
    'kit/src/f.ts': "import 'plugboard/testing';",
    'kit/src/g.ts': "import '#package';",
    'kit/src/h.ts': "import 'zod';",
    'kit/src/i.ts': "export { getClassMetadata } from '@inversifyjs/core';",
    'kit/src/formats/j.ts': "import '../../../entities/index.js';",
    'kit/src/inject.ts': "import '../../src/contracts/logger.js';",
    'kit/bin/k.ts': "import '../../bin/serve.js';",
  };

  const reported = projectWith(wrong)
    .lint('kit')
    .output.match(/^[^:\n]+(?=:.*no-restricted-imports)/gm);
  expect([...new Set(reported)].sort()).toEqual(Object.keys(wrong).sort());
});
