import { expect, test } from 'vitest';
import { copyProject } from './support/project-copy.js';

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

test('an import against the direction of the layers is reported', () => {
  const project = copyProject();
  expect(project.node('scripts/check-imports.js').status).toBe(0);
  project.edit('src/render/div.ts', 'import ', "import '../users/user-model.js';\nimport ");

  expect(project.node('scripts/check-imports.js')).toEqual({
    status: 1,
    output: expect.stringContaining('src/render/div.ts must not import src/users/user-model.ts'),
  });
});
