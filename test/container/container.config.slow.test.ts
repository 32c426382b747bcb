import { expect, test } from 'vitest';
import { follow } from '../support/doc-blocks.js';
import { copyProject } from '../support/project-copy.js';

const CONFIG = 'container/container.config.ts';

test('binding a class that does not fit is a compile error, for each of the three tokens', () => {
  const project = copyProject();
  project.edit(CONFIG, '.to(backends.cache)', '.to(WiringNotice)');
  project.edit(CONFIG, '.to(backends.database)', '.to(FileCache)');
  project.edit(CONFIG, 'bind(Renderable).to(WiringNotice)', 'bind(Renderable).to(MemoryCache)');

  const { status, output } = project.build();
  expect(status).not.toBe(0);
  for (const token of ['Cacheable', 'DatabaseAdapter', 'Renderable']) expect(output).toContain(`Newable<${token}>`);
});

test("the linter reports imports against the direction of the layers, and Inversify's unchecked inject", () => {
  const project = copyProject();
  const wrong = {
    'src/render/a.ts': "import '../http/route.js';",
    'src/forms/elements/b.ts': "import '../../cache/cache-handler.js';",
    'kit/src/c.ts': "import '../../src/contracts/logger.js';",
    'src/inspector/d.ts': "import '../shop/sound.js';",
    'src/shop/e.ts': "import '../database/database.js';",
    'src/shop/f.ts': "import '../cache/memory-cache.js';",
    'src/shop/g.ts': "import '../index.js';",
    'src/shop/h.ts': "export { inject } from 'inversify';",
    'src/http/i.ts': "export { multiInject } from 'inversify';",
    'entities/j.ts': "import '../src/http/route.js';",
  };
  const sound = {
    'src/shop/sound.ts': "import '../billing/model.js';\nimport '../cache/cache-handler.js';\nimport 'typeorm';",
    'src/billing/model.ts': "import '../../entities/index.js';",
  };
  for (const [name, code] of Object.entries({ ...wrong, ...sound })) follow(project, { name, code });

  const reported = project.lint('src', 'entities', 'kit').output.match(/^[^:\n]+(?=:.*no-restricted-imports)/gm);
  expect(reported.sort()).toEqual(Object.keys(wrong).sort());
});
